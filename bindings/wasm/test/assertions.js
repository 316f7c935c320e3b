// Assertions for the cases that also run in a browser, where node:assert does not exist.

export function assertEqual(actual, expected, label = "value") {
  const [actualText, expectedText] = [actual, expected].map((value) =>
    JSON.stringify(value instanceof Uint8Array ? value.toHex() : value),
  );
  if (actualText !== expectedText) {
    throw new Error(`${label}: expected ${expectedText?.slice(0, 300)}, actual ${actualText?.slice(0, 300)}`);
  }
}

export function assertThrows(call, errorClass, message) {
  try {
    call();
  } catch (error) {
    assertEqual(error.constructor.name, errorClass.name, `class of "${error.message}"`);
    assertEqual(error.message.slice(0, message.length), message, "message");
    return;
  }
  throw new Error(`expected ${errorClass.name}: ${message}`);
}
