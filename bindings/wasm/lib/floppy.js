// index.d.ts documents each method.
import { checkInt, checkLong, checkType, createTypeError, toSignedBytes, toUnsignedBytes } from "./arguments.js";
import { FloppyBuilder } from "./builder.js";
import { DRQ_MASK, INTRQ_MASK, Line } from "./line.js";
import { guardCallback } from "./module.js";
import { Port } from "./port.js";
import { FloppyState, getStateBinding } from "./state.js";

/** Takes the arguments of FloppyBinding.ActivityCallback. */
function dispatchActivity(listener, event, drive, value, cylinder, at) {
  if (event === "selected") listener.selected?.(drive, value, at);
  else if (event === "stepped") listener.stepped?.(drive, value !== 0, cylinder, at);
  else if (event === "slotChanged") listener.slotChanged?.(drive, at);
  else listener[event]?.(value !== 0, at);
}

function toOptionValue([name, value]) {
  if (typeof value !== "boolean" && !Number.isFinite(value)) {
    throw createTypeError(`options.${name}`, "a finite number or a boolean", value);
  }
  return Number(value);
}

export class Floppy {
  static NO_DRIVE = "none";

  #port;
  #lines = new Map();
  #subscriptions = new Map();

  constructor(port) {
    if (!(port instanceof Port)) throw new TypeError("use Floppy.board(name).build() or Floppy.chip(name).build()");
    this.#port = port;
  }

  static board(name) {
    return new FloppyBuilder(name, true, (binding) => new Floppy(new Port(binding)));
  }

  static chip(name) {
    return new FloppyBuilder(name, false, (binding) => new Floppy(new Port(binding)));
  }

  tick(cycles) {
    this.#port.tick(cycles);
  }

  tickTo(counter) {
    this.#port.tickTo(counter);
  }

  cyclesToNextEvent() {
    return this.#port.getCyclesToNextEvent();
  }

  cpuHertz(hertz) {
    this.#port.call("cpuHertz", checkLong("hertz", hertz));
  }

  fastLoading(enabled) {
    this.#port.call("fastLoading", Boolean(enabled));
  }

  decodes(address) {
    return this.#port.decodes(address);
  }

  read(address) {
    return this.#port.read(address);
  }

  write(address, value) {
    this.#port.write(address, value);
  }

  readWord(address) {
    return this.#port.call("readWord", checkInt("address", address));
  }

  writeWord(address, value) {
    this.#port.call("writeWord", checkInt("address", address), checkInt("value", value));
  }

  takeRun(into, offset) {
    const target = toSignedBytes("into", into);
    checkInt("offset", offset);
    const run = this.#port.call("takeRun");
    target.set(run, offset);
    return run.length;
  }

  reset() {
    this.#port.call("reset");
  }

  intrq() {
    return this.#port.isAsserted(INTRQ_MASK);
  }

  drq() {
    return this.#port.pollDrq(DRQ_MASK);
  }

  line(name) {
    return this.#lines.get(name) ?? this.#addLine(name, "addLine", name);
  }

  pin(name) {
    if (name === "intrq" || name === "drq") return this.line(name);
    return this.#lines.get(`pin ${name}`) ?? this.#addLine(`pin ${name}`, "addChipPin", name);
  }

  #addLine(key, method, name) {
    const line = new Line(this.#port, this.#port.call(method, checkType("name", name, "string")));
    this.#lines.set(key, line);
    return line;
  }

  set(name, asserted) {
    this.#port.call("set", checkType("name", name, "string"), Boolean(asserted));
  }

  select(drive, side) {
    this.#callDrive("select", drive, checkInt("side", side));
  }

  motor(running) {
    this.#port.call("motor", Boolean(running));
  }

  peek(register) {
    return this.#port.call("peek", checkInt("register", register));
  }

  describe() {
    return this.#port.call("describe");
  }

  index() {
    return this.#port.call("isIndexAsserted");
  }

  #callDrive(method, drive, ...values) {
    return this.#port.call(method, checkInt("drive", drive), ...values);
  }

  insert(drive, image, name) {
    this.#callDrive("insert", drive, toSignedBytes("image", image), checkType("name", name, "string"));
  }

  insertBlank(drive) {
    this.#callDrive("insertBlank", drive);
  }

  eject(drive) {
    const image = this.#callDrive("eject", drive);
    return image ? toUnsignedBytes(image) : undefined;
  }

  changed(drive) {
    return this.#callDrive("changed", drive);
  }

  hasDisk(drive) {
    return this.#callDrive("hasDisk", drive);
  }

  bytes(drive, name) {
    return toUnsignedBytes(
      name === undefined
        ? this.#callDrive("exportImage", drive)
        : this.#callDrive("exportCopy", drive, checkType("name", name, "string")),
    );
  }

  protect(drive, enabled) {
    this.#callDrive("protect", drive, Boolean(enabled));
  }

  drive(drive, model, options = {}) {
    if (model === undefined) return this.#callDrive("getDrive", drive);
    const entries = Object.entries(options).filter(([, value]) => value !== undefined);
    const names = entries.map(([name]) => name);
    const values = Float64Array.from(entries, toOptionValue);
    return this.#callDrive("setDrive", drive, checkType("model", model, "string"), names, values);
  }

  driveModels() {
    return this.#port.call("driveModels");
  }

  extensions() {
    return this.#port.call("extensions");
  }

  light(drive) {
    return this.#callDrive("light", drive);
  }

  cylinder(drive) {
    return this.#callDrive("cylinder", drive);
  }

  listen(listener) {
    if (typeof listener !== "object" || listener === null) throw createTypeError("listener", "an object", listener);
    if (!this.#subscriptions.has(listener)) {
      const callback = guardCallback((...values) => dispatchActivity(listener, ...values));
      this.#subscriptions.set(listener, this.#port.call("listen", callback));
    }
  }

  unlisten(listener) {
    this.#subscriptions.get(listener)?.();
    this.#subscriptions.delete(listener);
  }

  captureState() {
    return new FloppyState(this.#port.call("captureState"));
  }

  restoreState(state) {
    this.#port.call("restoreState", getStateBinding(state));
    this.#port.invalidateCounter();
  }

  snapshot() {
    return this.captureState().toBytes();
  }

  restore(snapshot) {
    this.#port.call("restore", toSignedBytes("snapshot", snapshot));
    this.#port.invalidateCounter();
  }

  close() {
    this.#port.call("close");
  }
}
