import { checkInt, checkLong } from "./arguments.js";
import { bindings, callJava, callState, hotCalls, throwFailure } from "./module.js";

const { cyclesToNextEvent, decodes, getLevels, pollDrq, read, tick, tickTo, write } = hotCalls;
const select = bindings.select;
const UNKNOWN = -1;

/** The port whose instance the hot calls apply to. */
let selectedPort = null;

/**
 * Every call into one Java instance goes through its port. Java grants a budget of cycles in which no event is due.
 * Ticks within it are only added up, and the next call passes on their sum. Line levels, and a read that Java reports
 * as repeatable, are cached until then.
 */
export class Port {
  #binding;
  #budget = 0;
  /** It exceeds the budget by the cycles that `tick` has deferred. */
  #grantedBudget = 0;
  #counter = Number.NaN;
  #isCounterDeferred = false;
  #levels = UNKNOWN;
  #polledAddress = 0;
  #polledValue = UNKNOWN;

  constructor(binding) {
    this.#binding = binding;
  }

  #select() {
    if (selectedPort !== this) {
      select(this.#binding);
      selectedPort = this;
    }
  }

  /** Ends the budget, and returns the cycles that the call must tick first. */
  #enter() {
    this.#select();
    if (this.#isCounterDeferred) {
      this.#isCounterDeferred = false;
      tickTo(0, this.#counter);
    }
    const cycles = this.#grantedBudget - this.#budget;
    this.#grantedBudget = 0;
    this.#budget = 0;
    this.#polledValue = UNKNOWN;
    return cycles;
  }

  #leave(budget) {
    this.#budget = budget;
    this.#grantedBudget = budget;
    this.#levels = UNKNOWN;
    if (callState.failure !== null) throwFailure();
  }

  tick(cycles) {
    if (cycles < this.#budget && (cycles & 0x7fffffff) === cycles) {
      this.#budget -= cycles;
    } else {
      this.#tickPastBudget(cycles);
    }
  }

  #tickPastBudget(cycles) {
    checkInt("cycles", cycles);
    this.#leave(tick(this.#enter(), cycles));
  }

  tickTo(value) {
    const counter = checkLong("counter", value);
    const cycles = counter - this.#counter;
    if (cycles >= 0 && cycles < this.#budget) {
      this.#budget -= cycles;
      this.#grantedBudget -= cycles;
      this.#counter = counter;
      this.#isCounterDeferred = true;
    } else {
      const deferredCycles = this.#enter();
      this.#counter = counter;
      this.#leave(tickTo(deferredCycles, counter));
    }
  }

  /** After a restore, only Java knows what the next value of the counter means. */
  invalidateCounter() {
    this.#counter = Number.NaN;
  }

  getCyclesToNextEvent() {
    if (this.#budget > 0) return this.#budget;
    const cycles = cyclesToNextEvent(this.#enter());
    this.#leave(0);
    return cycles;
  }

  read(address) {
    return address === this.#polledAddress && this.#polledValue !== UNKNOWN
      ? this.#polledValue
      : this.#readBus(address);
  }

  #readBus(address) {
    checkInt("address", address);
    const result = read(this.#enter(), address);
    this.#leave(result >> 9);
    if (result & 0x100) {
      this.#polledAddress = address;
      this.#polledValue = result & 0xff;
    }
    return result & 0xff;
  }

  write(address, value) {
    checkInt("address", address);
    checkInt("value", value);
    this.#leave(write(this.#enter(), address, value));
  }

  decodes(address) {
    this.#select();
    const result = decodes(checkInt("address", address));
    if (callState.failure !== null) throwFailure();
    return result !== 0;
  }

  /** Takes a bit of FloppyBinding.getLevels. No line changes within a budget. */
  isAsserted(mask) {
    if (this.#levels === UNKNOWN || this.#budget === 0) {
      this.#select();
      const levels = getLevels();
      if (callState.failure !== null) throwFailure();
      this.#levels = levels;
    }
    return (this.#levels & mask) !== 0;
  }

  /** As isAsserted for DRQ, but fast loading sees the guest poll. */
  pollDrq(mask) {
    if (this.#budget > 0) return this.isAsserted(mask);
    const level = pollDrq(this.#enter());
    this.#leave(0);
    return level !== 0;
  }

  /** Calls a method of FloppyBinding.java at the present instant. */
  call(method, ...values) {
    const deferredCycles = this.#enter();
    if (deferredCycles > 0) tick(deferredCycles, 0);
    try {
      return callJava(() => this.#binding[method](...values));
    } finally {
      this.#levels = UNKNOWN;
      this.#polledValue = UNKNOWN;
      this.#grantedBudget = 0;
      this.#budget = 0;
    }
  }
}
