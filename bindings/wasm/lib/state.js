import { createTypeError, toUnsignedBytes } from "./arguments.js";
import { callJava } from "./module.js";

const bindingsByState = new WeakMap();

export class FloppyState {
  constructor(binding) {
    bindingsByState.set(this, binding);
  }

  toBytes() {
    return toUnsignedBytes(callJava(() => bindingsByState.get(this).toBytes()));
  }
}

export function getStateBinding(state) {
  const binding = bindingsByState.get(state);
  if (!binding) throw createTypeError("state", "a result of captureState()", state);
  return binding;
}
