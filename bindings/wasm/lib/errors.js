export class BadInputError extends Error {
  name = "BadInputError";
}

export class UnknownModelError extends BadInputError {
  name = "UnknownModelError";
}

export class CorruptStateError extends BadInputError {
  name = "CorruptStateError";
}
