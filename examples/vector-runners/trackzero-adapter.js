// Connects runner.js to Trackzero's npm package. Copy it to connect another emulator.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { Floppy } from "../../bindings/wasm/lib/index.js";

const MILLISECOND = 1_000_000;
const REVOLUTION = 200 * MILLISECOND;

/** Returns a chip with its drives, in the initial state that the schema describes. */
export function createEmulator({ chip, clockHertz, signals }) {
  const builder = Floppy.chip(chip).chipHertz(clockHertz).cpuHertz(1_000_000_000).drives(2, "35-80ds");
  // Some test disks have no valid sector, which gives a warning.
  const floppy = builder.warnings(() => {}).build();
  // Time 0 of a test is one revolution after power-on, when the Restore that follows a reset has ended.
  floppy.tick(REVOLUTION);
  const pinNames = signals.filter((signal) => signal !== "index" && !signal.includes("."));
  const pins = new Map(pinNames.map((name) => [name, floppy.pin(name)]));
  const observesIndex = signals.includes("index");
  const selection = { drive: 0, side: 0 };
  let time = 0;
  let indexPulseCount = 0;

  return {
    read: (register) => floppy.read(register),
    write: (register, value) => floppy.write(register, value),

    /** Returns what `read` would, with no side effect. */
    peek: (register) => floppy.peek(register),

    /** Runs for 1 to `maxNanos` nanoseconds, and returns how many. It stops when BUSY or an output changes. */
    advance(maxNanos) {
      // The index signal is no event of the chip. It changes only at whole milliseconds.
      const untilIndexCheck = observesIndex ? MILLISECOND - (time % MILLISECOND) : maxNanos;
      const nanos = Math.min(maxNanos, untilIndexCheck, floppy.cyclesToNextEvent());
      time += nanos;
      const { drive } = selection;
      if (time % REVOLUTION === 0 && drive >= 0 && floppy.light(drive) && floppy.hasDisk(drive)) indexPulseCount++;
      floppy.tick(nanos);
      return nanos;
    },

    /** Returns the level of one of the test's `signals`, as a number. */
    getSignal(signal) {
      if (pins.has(signal)) return Number(pins.get(signal).asserted());
      if (signal === "index") return Number(floppy.index());
      const [query, drive] = signal.split(".");
      return query === "cylinder" ? floppy.cylinder(Number(drive)) : Number(floppy.changed(Number(drive)));
    },

    /** Returns how often one of the test's `signals` has become asserted. */
    countEdges: (signal) => (signal === "index" ? indexPulseCount : (pins.get(signal)?.edges() ?? 0)),

    setSignal(signal, value) {
      if (signal in selection) {
        selection[signal] = value;
        floppy.select(selection.drive, selection.side);
      } else if (signal.startsWith("protect.")) {
        floppy.protect(Number(signal.at(-1)), value);
      } else {
        floppy.set(signal, value);
      }
    },

    /** `disk` is an element of the test's `disks`, whose paths are relative to `directory`. */
    insert(drive, disk, directory) {
      floppy.eject(drive);
      if (disk.blank) floppy.insertBlank(drive);
      else floppy.insert(drive, readFileSync(join(directory, disk.hfe)), disk.hfe);
    },

    eject: (drive) => floppy.eject(drive),

    /** Only tests with the tag drive-model call it. */
    setDrive: (drive, model, rpm, doubleStep) => floppy.drive(drive, model, { rpm, doubleStep }),
  };
}
