export { BadInputError, CorruptStateError, UnknownModelError } from "./errors.js";
export { Floppy } from "./floppy.js";
export { FloppyState } from "./state.js";
