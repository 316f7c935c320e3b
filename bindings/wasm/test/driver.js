export const [STATUS, TRACK, SECTOR, DATA] = [0, 1, 2, 3];
export const COMMAND = STATUS;
export const RESTORE = 0x08;
export const STEP_IN = 0x49;
export const READ_SECTOR = 0x88;
export const WRITE_SECTOR = 0xa8;
export const READ_ADDRESS = 0xc8;
export const WRITE_TRACK = 0xf8;
export const ERROR_BITS = 0x5c;

const TIMEOUT_CYCLES = 20_000_000;

/** An event-driven guest for a WD1770 or WD1772 whose registers start at `base`. It ticks microseconds. */
export class Driver {
  #floppy;
  #base;

  constructor(floppy, base = 0) {
    this.#floppy = floppy;
    this.#base = base;
  }

  write(register, value) {
    this.#floppy.write(this.#base + register, value);
    if (register !== COMMAND) this.#floppy.tick(32);
  }

  /** Serves requests until INTRQ, or `limit` bytes. With `outgoing` it writes, and repeats the last byte. */
  transfer(outgoing, limit = Number.POSITIVE_INFINITY) {
    const floppy = this.#floppy;
    const bytes = [];
    for (let elapsed = 0; bytes.length < limit;) {
      if (floppy.drq() && outgoing) {
        bytes.push(outgoing[Math.min(bytes.length, outgoing.length - 1)]);
        floppy.write(this.#base + DATA, bytes.at(-1));
      } else if (floppy.drq()) {
        bytes.push(floppy.read(this.#base + DATA));
      }
      if (floppy.intrq()) break;
      const cycles = floppy.cyclesToNextEvent();
      floppy.tick(cycles);
      elapsed += cycles;
      if (elapsed > TIMEOUT_CYCLES) throw new Error(`no INTRQ within ${TIMEOUT_CYCLES} cycles`);
    }
    return Uint8Array.from(bytes);
  }

  execute(command, outgoing) {
    this.write(COMMAND, command);
    const bytes = this.transfer(outgoing);
    return { bytes, status: this.#floppy.read(this.#base + STATUS) };
  }

  /** Returns the bytes, and throws if the status has an error bit. */
  executeOnSector(command, sector, outgoing) {
    this.write(SECTOR, sector);
    const { bytes, status } = this.execute(command, outgoing);
    if (status & ERROR_BITS) throw new Error(`sector ${sector}: status 0x${status.toString(16)}`);
    return bytes;
  }
}

/** Returns an image in which each byte is its offset modulo 251. */
export function createImage(size) {
  return Uint8Array.from({ length: size }, (_, offset) => offset % 251);
}
