// The cases that run both in Node.js and in Chromium.
import { BadInputError, CorruptStateError, Floppy, UnknownModelError } from "trackzero";
import { assertEqual, assertThrows } from "./assertions.js";
import {
  COMMAND,
  createImage,
  DATA,
  Driver,
  READ_SECTOR,
  RESTORE,
  SECTOR,
  STEP_IN,
  WRITE_SECTOR,
  WRITE_TRACK,
} from "./driver.js";

const IMAGE = createImage(720 * 512);
const NEW_DATA = Uint8Array.from({ length: 512 }, (_, offset) => offset * 7);

function getSector(image, sector) {
  return image.subarray((sector - 1) * 512, sector * 512);
}

function createChip(builder = Floppy.chip("wd1772")) {
  const floppy = builder.drives(2, "35-80ds").build();
  floppy.insert(0, IMAGE, "disk.st");
  const driver = new Driver(floppy);
  driver.execute(0x00);
  return { floppy, driver };
}

function startRead(driver, sector) {
  driver.write(SECTOR, sector);
  driver.write(COMMAND, READ_SECTOR);
}

export const cases = {
  "reads a sector"() {
    const { floppy, driver } = createChip();
    assertEqual(driver.executeOnSector(READ_SECTOR, 3), getSector(IMAGE, 3));
    assertEqual([floppy.hasDisk(0), floppy.hasDisk(1), floppy.changed(0)], [true, false, false]);
    assertEqual(floppy.eject(0), undefined);
  },

  "writes a sector and exports the image"() {
    const { floppy, driver } = createChip();
    driver.executeOnSector(WRITE_SECTOR, 2, NEW_DATA);
    const expected = IMAGE.slice();
    expected.set(NEW_DATA, 512);
    assertEqual(floppy.bytes(0, "copy.st"), expected);
    assertEqual(floppy.changed(0), true);
    assertEqual(floppy.bytes(0), expected);
    assertEqual(floppy.changed(0), false);
  },

  "refuses to discard writes that were not exported"() {
    const { floppy, driver } = createChip();
    driver.executeOnSector(WRITE_SECTOR, 1, NEW_DATA);
    assertThrows(() => floppy.insertBlank(0), BadInputError, "the disk in drive 0 has writes that were never exported");
    assertThrows(() => floppy.close(), BadInputError, "the disk in drive 0 has writes that were never exported");
    assertEqual(getSector(floppy.eject(0), 1), NEW_DATA);
    floppy.close();
    floppy.close();
  },

  "protects a disk"() {
    const { floppy, driver } = createChip();
    floppy.protect(0, true);
    assertEqual(driver.execute(WRITE_SECTOR, NEW_DATA).status & 0x40, 0x40);
  },

  "formats a blank disk in FM"() {
    const { floppy, driver } = createChip();
    const fill = (value, count) => Array(count).fill(value);
    const id = [...fill(0xff, 40), ...fill(0, 6), 0xfe, 0, 0, 5, 1, 0xf7];
    const data = [...fill(0xff, 11), ...fill(0, 6), 0xfb, ...fill(0xe5, 256), 0xf7, 0xff];
    floppy.insertBlank(0);
    floppy.set("double-density", false);
    driver.executeOnSector(WRITE_TRACK, 0, [...id, ...data]);
    floppy.insert(1, floppy.bytes(0, "copy.hfe"), "copy.hfe");
    floppy.select(1, 0);
    assertEqual(driver.executeOnSector(READ_SECTOR, 5), new Uint8Array(256).fill(0xe5));
  },

  "swaps a drive and keeps its disk"() {
    const { floppy, driver } = createChip();
    floppy.drive(0, "525-80ds", { rpm: 303, doubleStep: true });
    assertEqual([floppy.drive(0), floppy.drive(2)], ["525-80ds", Floppy.NO_DRIVE]);
    assertEqual(driver.executeOnSector(READ_SECTOR, 9), getSector(IMAGE, 9));
    driver.execute(STEP_IN);
    assertEqual(floppy.cylinder(0), 2);
    assertEqual([floppy.driveModels().includes("525-80ds"), floppy.extensions().includes("hfe")], [true, true]);
  },

  "restores a state in the middle of a sector"() {
    const { floppy, driver } = createChip();
    startRead(driver, 4);
    driver.transfer(undefined, 100);
    const state = floppy.captureState();
    const expected = getSector(IMAGE, 4).subarray(100);
    assertEqual(driver.transfer(), expected);
    floppy.restoreState(state);
    assertEqual(driver.transfer(), expected);
    const other = Floppy.chip("wd1772").build();
    other.restore(state.toBytes());
    assertEqual(new Driver(other).transfer(), expected);
  },

  "keeps interleaved instances apart"() {
    const chips = [createChip(), createChip()];
    for (const [index, { driver }] of chips.entries()) startRead(driver, index + 1);
    for (let offset = 0; offset < 512; offset++) {
      for (const [index, { driver }] of chips.entries()) {
        assertEqual(driver.transfer(undefined, 1)[0], IMAGE[index * 512 + offset]);
      }
    }
  },

  "reads a run of bytes"() {
    const { floppy, driver } = createChip();
    startRead(driver, 1);
    const buffer = new Uint8Array(512);
    for (let offset = 0; !floppy.intrq();) {
      const count = floppy.takeRun(buffer, offset);
      offset += count;
      if (count === 0) floppy.tick(floppy.cyclesToNextEvent());
    }
    assertEqual(buffer, getSector(IMAGE, 1));
  },

  "lets a line's listener use the bus"() {
    const { floppy, driver } = createChip();
    const bytes = [];
    const instants = [];
    const listener = (asserted, at) => {
      if (!asserted) return;
      bytes.push(floppy.read(DATA));
      instants.push(at);
    };
    floppy.line("drq").listen(listener);
    startRead(driver, 2);
    while (!floppy.intrq()) floppy.tick(4);
    assertEqual(Uint8Array.from(bytes), getSector(IMAGE, 2));
    assertEqual([instants[11] - instants[10], floppy.line("drq").edges()], [32_000, 512]);
    floppy.line("drq").unlisten(listener);
    assertEqual([driver.executeOnSector(READ_SECTOR, 2).length, bytes.length], [512, 512]);
  },

  "rethrows a listener's error and continues"() {
    const { floppy, driver } = createChip();
    floppy.line("intrq").listen((asserted) => {
      if (asserted) throw new SyntaxError("from the listener");
    });
    assertThrows(() => driver.execute(STEP_IN), SyntaxError, "from the listener");
    assertEqual([floppy.intrq(), floppy.captureState().toBytes().length > 0], [true, true]);
  },

  "reports activity"() {
    const floppy = Floppy.chip("wd1772").build();
    const events = [];
    const record =
      (name) =>
      (...values) =>
        events.push([name, ...values.slice(0, -1)].join(" "));
    const listener = Object.fromEntries(
      ["motor", "selected", "stepped", "slotChanged", "busy"].map((name) => [name, record(name)]),
    );
    floppy.listen(listener);
    floppy.insertBlank(1);
    floppy.select(1, 1);
    new Driver(floppy).execute(STEP_IN);
    assertEqual([floppy.light(0), floppy.light(1), floppy.pin("motor").asserted()], [false, true, true]);
    floppy.unlisten(listener);
    new Driver(floppy).execute(RESTORE);
    const expected = ["busy false", "busy true", "motor true", "selected 1 0", "selected 1 1", "slotChanged 1"];
    assertEqual(events.toSorted(), [...expected, "stepped 1 true 1"]);
  },

  "reads through the ST's DMA chip"() {
    const ram = new Uint8Array(0x2000);
    const floppy = Floppy.board("atari-dma").memory(ram).build();
    floppy.insert(0, IMAGE, "disk.st");
    floppy.set("port-a0", true);
    floppy.set("port-a1", false);
    floppy.set("port-a2", true);
    floppy.write(0xff860b, 0x10);
    const writeRegister = (mode, value) => {
      floppy.writeWord(0xff8606, mode);
      floppy.writeWord(0xff8604, value);
      floppy.tick(100);
    };
    floppy.writeWord(0xff8606, 0x190);
    writeRegister(0x90, 1);
    writeRegister(0x84, 6);
    writeRegister(0x80, 0x80);
    floppy.tick(3_000_000);
    assertEqual(floppy.readWord(0xff8604) & 0x1f, 0);
    assertEqual(ram.subarray(0x1000, 0x1200), getSector(IMAGE, 6));
  },

  "skips a polling loop with fast loading"() {
    const [normalCount, fastCount] = [false, true].map((enabled) => {
      const { floppy, driver } = createChip(Floppy.chip("wd1772").fastLoading(enabled));
      startRead(driver, 9);
      let count = 0;
      for (; !floppy.drq(); count++) floppy.tick(5);
      assertEqual(driver.transfer(), getSector(IMAGE, 9));
      return count;
    });
    assertEqual(fastCount < normalCount / 5, true, `${fastCount} of ${normalCount} iterations`);
  },

  "throws errors of the documented classes"() {
    const { floppy } = createChip();
    assertThrows(() => Floppy.board("beta-129").build(), UnknownModelError, "unknown board 'beta-129'");
    assertThrows(() => floppy.restore(floppy.snapshot().subarray(0, 99)), CorruptStateError, "");
    assertThrows(() => floppy.light(4), RangeError, "the drive index must be 0 to 3, not 4");
    assertThrows(() => floppy.drive(0, "35-80ds", { speed: 1 }), RangeError, "unknown drive option 'speed'");
    assertThrows(() => floppy.set("dden", true), BadInputError, "");
    assertThrows(() => floppy.pin("stepp"), BadInputError, "unknown output pin 'stepp'");
    assertThrows(() => floppy.insert(0, [1], "a.st"), TypeError, "image must be a Uint8Array");
    assertThrows(() => floppy.tick(1.5), TypeError, "cycles must be a 32-bit integer, not 1.5");
    assertThrows(() => floppy.read(), TypeError, "address must be a 32-bit integer, not undefined");
    floppy.close();
    for (const call of [() => floppy.tick(1), () => floppy.read(0), () => floppy.intrq(), () => floppy.bytes(0)]) {
      assertThrows(call, Error, "this Floppy is closed");
    }
  },
};
