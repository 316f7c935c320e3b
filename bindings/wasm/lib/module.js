// Loads the WebAssembly module, and carries errors across its boundary.
import { load } from "../target/wasm/runtime.js";
import { BadInputError, CorruptStateError, UnknownModelError } from "./errors.js";

const ERROR_CLASSES = { BadInputError, CorruptStateError, UnknownModelError, RangeError, Error };

async function readModule() {
  const url = new URL("../target/wasm/trackzero.wasm", import.meta.url);
  const fileSystem = globalThis.process?.getBuiltinModule?.("node:fs");
  if (fileSystem && url.protocol === "file:") return fileSystem.readFileSync(url);
  const response = await fetch(url);
  if (!response.ok) throw new Error(`cannot load ${url}: HTTP status ${response.status}`);
  return response.arrayBuffer();
}

const loaded = await load(await readModule());

/** The functions of ModuleExports.java that take only numbers. */
export const hotCalls = loaded.instance.exports;

/** The classes and the other functions that Java exports. */
export const bindings = loaded.exports;

/** `failure` holds the first error of the call in progress, as `{ error }`, or null. */
export const callState = { failure: null };

bindings.setFailureHandler((errorClass, message) => {
  callState.failure ??= { error: new ERROR_CLASSES[errorClass](message) };
});

export function throwFailure() {
  const { error } = callState.failure;
  callState.failure = null;
  throw error;
}

/** Returns the result of `call`, which uses `bindings`, and converts a Java exception to an error of this package. */
export function callJava(call) {
  let result;
  try {
    result = call();
  } catch (error) {
    bindings.reportFailure(() => {
      throw error;
    });
  }
  if (callState.failure !== null) throwFailure();
  return result;
}

/** Wraps a user's callback. Its error is thrown once the Java call has returned, so that no event is left half done. */
export function guardCallback(callback) {
  return (...values) => {
    const earlierFailure = callState.failure;
    callState.failure = null;
    try {
      const result = callback(...values);
      callState.failure = earlierFailure;
      return result;
    } catch (error) {
      callState.failure = earlierFailure ?? { error };
      return 0;
    }
  };
}
