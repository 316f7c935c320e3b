/** An unknown name, or an invalid image or state. Its message is ready to show. */
export class BadInputError extends Error {}

/** No board, chip or drive has the given name. The message lists the known ones. */
export class UnknownModelError extends BadInputError {}

/** The bytes are not an intact state. */
export class CorruptStateError extends BadInputError {}

/** Receives a line's new level, and the instant of the change in nanoseconds. It may use the bus. */
export type LineListener = (asserted: boolean, at: number) => void;

/** An output of the board or the chip. True means asserted, whatever the pin's polarity. */
export interface Line {
  asserted(): boolean;
  /** How often the line has become asserted. */
  edges(): number;
  /** Adds a listener for later changes. If it throws, the call that caused the change completes and then rethrows. */
  listen(listener: LineListener): void;
  unlisten(listener: LineListener): void;
}

/** Receives the events for lights and sounds. `at` is in nanoseconds. A listener must not use the `Floppy`'s bus. */
export interface ActivityListener {
  motor?(running: boolean, at: number): void;
  /** `drive` is -1 for none. */
  selected?(drive: number, side: number, at: number): void;
  stepped?(drive: number, inward: boolean, cylinder: number, at: number): void;
  /** A disk or a drive was inserted or removed. */
  slotChanged?(drive: number, at: number): void;
  /** A command has begun or ended. */
  busy?(busy: boolean, at: number): void;
}

/** The RAM of a machine with a DMA chip, from address 0. Its methods must not call the `Floppy`. */
export interface Memory {
  size(): number;
  read(address: number): number;
  write(address: number, value: number): void;
  /** Reports that the DMA chip held the bus for `cycles` of the processor. */
  steal?(cycles: number): void;
}

/** Adjustments to a drive model. Durations are in nanoseconds. */
export interface DriveOptions {
  /** From 100 to 1,000. */
  rpm?: number;
  /** Whether each step pulse moves the head two cylinders. */
  doubleStep?: boolean;
  /** The seed of noise and jitter; by default the drive's index. */
  seed?: number;
  step?: number;
  settle?: number;
  spinUp?: number;
  /** The fraction by which the speed varies within a revolution, from 0 to 0.5. */
  wobble?: number;
  /** The maximum displacement of a flux transition. */
  jitter?: number;
}

/** An immutable state. States share every track that has not changed between them. */
export class FloppyState {
  private constructor();
  /** Encodes the state for `Floppy.restore`, in JavaScript or in Java. */
  toBytes(): Uint8Array<ArrayBuffer>;
}

export interface FloppyBuilder {
  /** Sets the rate of the cycles that `tick` takes, from 1 Hz to 1 GHz. The default is 1 MHz. */
  cpuHertz(hertz: number): this;
  /** Replaces the board's default chip. */
  chip(model: string): this;
  /** Replaces the chip's default clock. An FD1793 takes 2 MHz for 8" drives. */
  chipHertz(hertz: number): this;
  /** Fits 0 to 4 drives. By default there are as many as the board can select, of its default model. */
  drives(count: number, model: string): this;
  fastLoading(enabled: boolean): this;
  /** Gives a board with a DMA chip its memory, which is not copied. */
  memory(ram: Uint8Array | Memory): this;
  /** Sets the callback for messages to the user. By default they go to `console.warn`. */
  warnings(callback: (message: string) => void): this;
  /** Builds a subsystem as at power-on, with empty drives. */
  build(): Floppy;
}

/**
 * A board, its chip, drives and disks. A `drive` is an index from 0 to 3, and any other throws `RangeError`. An argument
 * of the wrong type throws `TypeError`.
 */
export class Floppy {
  private constructor();

  /** The model of an absent drive. */
  static readonly NO_DRIVE: "none";

  /** Starts building a board, such as `beta-128`, with its default chip and drives. */
  static board(name: string): FloppyBuilder;
  /** Starts building a chip with no board, whose registers are addresses 0 to 3. It starts in MFM, with drive 0 selected. */
  static chip(name: string): FloppyBuilder;

  /** Advances time by a whole number of processor cycles. A negative count is ignored. */
  tick(cycles: number): void;
  /** As `tick`, from a running count of cycles, which may start at any value, be reset, or be restored with a state. */
  tickTo(counter: number | bigint): void;
  /** A positive count: no line changes until this many more cycles have been ticked, or the bus is used. */
  cyclesToNextEvent(): number;
  /** Changes the rate of the cycles from now on. */
  cpuHertz(hertz: number): void;
  /** Skips iterations of a loop in which the guest only waits for a busy chip. */
  fastLoading(enabled: boolean): void;

  /** Whether the board answers at a memory address or, on a Z80's board, a port, whose upper byte is ignored. */
  decodes(address: number): boolean;
  /** Reads a byte, with side effects. It is 0xFF where the board does not answer. */
  read(address: number): number;
  write(address: number, value: number): void;
  readWord(address: number): number;
  writeWord(address: number, value: number): void;
  /** Reads up to 256 data bytes as if each request were served at once, and returns their count. Disk time runs ahead. */
  takeRun(into: Uint8Array, offset: number): number;
  /** Pulses the machine's reset line. */
  reset(): void;

  intrq(): boolean;
  drq(): boolean;
  /** Returns a line that the board drives, such as `nmi`, or `intrq` or `drq`. */
  line(name: string): Line;
  /** Drives a line that the board reads, such as `port-a0`, or an input pin of a bare chip, such as `double-density`. */
  set(name: string, asserted: boolean): void;
  /** Selects a drive, or with -1 none, and a side, for a bare chip. */
  select(drive: number, side: number): void;
  /** Runs or stops the motors, for a bare chip that has no motor pin. */
  motor(running: boolean): void;

  /** Returns an output pin of the chip, such as `step`, `busy` or `head-load`, or the drives' `motor` line. */
  pin(name: string): Line;
  /** The selected drive's index signal. */
  index(): boolean;
  /** The value of the chip's register 0 to 3, with no side effect. */
  peek(register: number): number;
  /** The chip's state as text, for a debugger. */
  describe(): string;

  /**
   * Inserts a copy of an image. The extension of `name` helps to identify the format.
   * @throws {BadInputError} if the image cannot be opened, or the old disk has writes that were never exported
   */
  insert(drive: number, image: Uint8Array, name: string): void;
  /** Inserts an unformatted disk, whose own format is `.tzd`. */
  insertBlank(drive: number): void;
  /** Ejects any disk, and returns its image if it has writes that were not exported. */
  eject(drive: number): Uint8Array<ArrayBuffer> | undefined;
  /** Whether the disk has writes that were not exported. */
  changed(drive: number): boolean;
  hasDisk(drive: number): boolean;
  /**
   * Exports the disk in its own format, and marks it as saved. With `name`, exports a copy in the format of that
   * extension, with no side effect.
   * @throws {BadInputError} if the drive is empty, or the format cannot hold the disk
   */
  bytes(drive: number, name?: string): Uint8Array<ArrayBuffer>;
  /** Sets or clears the disk's write-protect tab. */
  protect(drive: number, enabled: boolean): void;
  /** The extensions of the images that open, in lower case and without the dot. */
  extensions(): string[];

  /** Returns the drive's model. */
  drive(drive: number): string;
  /** Replaces the drive with one of `driveModels()`, or with `NO_DRIVE`. Its disk stays in. */
  drive(drive: number, model: string, options?: DriveOptions): void;
  driveModels(): string[];
  /** Whether the drive is selected and the motors run. */
  light(drive: number): boolean;
  /** The physical cylinder under the drive's head. */
  cylinder(drive: number): number;
  listen(listener: ActivityListener): void;
  unlisten(listener: ActivityListener): void;

  /** Captures the chip, board, drives and disks, for rewind. */
  captureState(): FloppyState;
  /** Returns to a state of any `Floppy` with the same board and chip. */
  restoreState(state: FloppyState): void;
  /** Shorthand for `captureState().toBytes()`. */
  snapshot(): Uint8Array<ArrayBuffer>;
  /** As `restoreState`, from bytes that JavaScript or Java stored. A disk that Java had as a file becomes a `.tzd`. */
  restore(snapshot: Uint8Array): void;

  /**
   * Makes every later call throw. An object that is not closed is collected as any other.
   * @throws {BadInputError} if a disk has writes that were never exported
   */
  close(): void;
}
