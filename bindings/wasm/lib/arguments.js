// The checks that Java's compiler makes. WebAssembly would convert a value of another type with no error.

export function createTypeError(name, expected, value) {
  const actual = typeof value === "number" || value == null ? value : `of type ${typeof value}`;
  return new TypeError(`${name} must be ${expected}, not ${actual}`);
}

export function checkType(name, value, type) {
  if (typeof value !== type) throw createTypeError(name, `a ${type}`, value);
  return value;
}

export function checkInt(name, value) {
  if ((value | 0) !== value) throw createTypeError(name, "a 32-bit integer", value);
  return value;
}

export function checkLong(name, value) {
  const number = typeof value === "bigint" ? Number(value) : value;
  if (!Number.isSafeInteger(number)) throw createTypeError(name, "a safe integer", number);
  return number;
}

/** Returns a view of `bytes` with the element type of a Java byte array. */
export function toSignedBytes(name, bytes) {
  // Unlike instanceof, the tag also identifies an array from another realm.
  if (bytes?.[Symbol.toStringTag] !== "Uint8Array") throw createTypeError(name, "a Uint8Array", bytes);
  return new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}

export function toUnsignedBytes(bytes) {
  return new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.length);
}
