import { checkType } from "./arguments.js";
import { guardCallback } from "./module.js";

/** The bits of FloppyBinding.getLevels. */
export const INTRQ_MASK = 1;
export const DRQ_MASK = 2;
const FIRST_LINE_MASK = 4;

export class Line {
  #port;
  #index;
  #subscriptions = new Map();

  constructor(port, index) {
    this.#port = port;
    this.#index = index;
  }

  asserted() {
    return this.#port.isAsserted(FIRST_LINE_MASK << this.#index);
  }

  edges() {
    return this.#port.call("countEdges", this.#index);
  }

  listen(listener) {
    checkType("listener", listener, "function");
    if (!this.#subscriptions.has(listener)) {
      this.#subscriptions.set(listener, this.#port.call("listenToLine", this.#index, guardCallback(listener)));
    }
  }

  unlisten(listener) {
    this.#subscriptions.get(listener)?.();
    this.#subscriptions.delete(listener);
  }
}
