import { checkInt, checkLong, checkType, createTypeError } from "./arguments.js";
import { bindings, callJava, guardCallback } from "./module.js";

function toMemoryObject(ram) {
  if (ArrayBuffer.isView(ram) && ram.BYTES_PER_ELEMENT === 1) {
    return {
      size: () => ram.length,
      read: (address) => ram[address] ?? 0,
      write: (address, value) => {
        ram[address] = value;
      },
      steal: () => {},
    };
  }
  if (![ram?.size, ram?.read, ram?.write].every((method) => typeof method === "function")) {
    throw createTypeError("ram", "a Uint8Array, or an object with the methods size, read and write", ram);
  }
  return {
    size: guardCallback(() => ram.size()),
    read: guardCallback((address) => ram.read(address)),
    write: guardCallback((address, value) => ram.write(address, value)),
    steal: guardCallback((cycles) => ram.steal?.(cycles)),
  };
}

export class FloppyBuilder {
  #binding;
  #createFloppy;

  constructor(name, isBoard, createFloppy) {
    checkType("name", name, "string");
    this.#binding = callJava(() => new bindings.BuilderBinding(name, isBoard));
    this.#createFloppy = createFloppy;
    this.warnings((message) => console.warn(`trackzero: ${message}`));
  }

  #set(method, ...values) {
    callJava(() => this.#binding[method](...values));
    return this;
  }

  cpuHertz(hertz) {
    return this.#set("cpuHertz", checkLong("hertz", hertz));
  }

  chip(model) {
    return this.#set("chip", checkType("model", model, "string"));
  }

  chipHertz(hertz) {
    return this.#set("chipHertz", checkLong("hertz", hertz));
  }

  drives(count, model) {
    return this.#set("drives", checkInt("count", count), checkType("model", model, "string"));
  }

  fastLoading(enabled) {
    return this.#set("fastLoading", Boolean(enabled));
  }

  memory(ram) {
    return this.#set("memory", toMemoryObject(ram));
  }

  warnings(callback) {
    return this.#set("warnings", guardCallback(checkType("callback", callback, "function")));
  }

  build() {
    return this.#createFloppy(callJava(() => this.#binding.build()));
  }
}
