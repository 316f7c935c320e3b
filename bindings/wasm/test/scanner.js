import { Floppy } from "trackzero";
import { Driver, READ_ADDRESS, READ_SECTOR, SECTOR, STEP_IN, TRACK } from "./driver.js";

const CRC_ERROR_OR_NOT_FOUND = 0x18;

/** Returns the track numbers of the IDs that pass in one revolution, by sector number. */
function readIds(driver) {
  const tracksBySector = new Map();
  for (;;) {
    const { bytes, status } = driver.execute(READ_ADDRESS);
    if (status & CRC_ERROR_OR_NOT_FOUND || tracksBySector.has(bytes[2])) return tracksBySector;
    tracksBySector.set(bytes[2], bytes[0]);
  }
}

/** Returns the good sectors under the head, in ascending order of their numbers. */
function readTrack(floppy, driver, densities) {
  const sectors = [];
  for (const isMfm of densities) {
    floppy.set("double-density", isMfm);
    for (const [sector, track] of readIds(driver)) {
      driver.write(TRACK, track);
      driver.write(SECTOR, sector);
      const { bytes, status } = driver.execute(READ_SECTOR);
      if ((status & CRC_ERROR_OR_NOT_FOUND) === 0) sectors[sector] = bytes;
    }
  }
  return sectors.flat();
}

/** Reads a corpus image through a WD1772, and returns the SHA-256 of the sectors that its manifest `row` counts. */
export async function hashSectors(image, row) {
  const isHighRate = row.cylinders === "77" || row.file.includes("1200k");
  const floppy = Floppy.chip("wd1772")
    .chipHertz(isHighRate ? 16_000_000 : 8_000_000)
    .warnings(() => {})
    .build();
  floppy.drive(0, "525-86ds", { rpm: isHighRate ? 360 : 300 });
  floppy.insert(0, image, row.file);
  const driver = new Driver(floppy);
  const densities = { fm: [false], mfm: [true] }[row.encoding] ?? [false, true];
  const sectors = [];
  driver.execute(0x00);
  for (let previous = -1; floppy.cylinder(0) > previous && sectors.length < (Number(row.sectors) || 1);) {
    for (let side = 0; side < Math.max(row.sides, 1); side++) {
      floppy.select(0, side);
      sectors.push(...readTrack(floppy, driver, densities));
    }
    previous = floppy.cylinder(0);
    driver.execute(STEP_IN);
    floppy.tick(30_000);
  }
  // A short image is padded to a whole disk, and the manifest does not count the padding.
  const counted = row.remarks.startsWith("Short") ? sectors.slice(0, Number(row.sectors)) : sectors;
  return new Uint8Array(await crypto.subtle.digest("SHA-256", await new Blob(counted).arrayBuffer())).toHex();
}
