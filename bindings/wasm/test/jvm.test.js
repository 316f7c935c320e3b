// Gives the same calls to the package and to Floppy on the JVM, and compares every result.
import assert from "node:assert/strict";
import { mkdtempDisposableSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { Floppy } from "trackzero";
import { createImage, Driver, READ_SECTOR, SECTOR, WRITE_SECTOR, WRITE_TRACK } from "./driver.js";
import { formatValue, runOnJvm } from "./jvm.js";

const IMAGE = createImage(720 * 512);

function runInWasm(calls) {
  let floppy;
  return calls.map(([method, ...values]) => {
    try {
      if (method === "line") return formatValue(floppy.line(...values).asserted());
      if (method !== "board" && method !== "chip") return formatValue(floppy[method](...values));
      floppy = Floppy[method](...values)
        .warnings(() => {})
        .build();
      return "";
    } catch (error) {
      return `error: ${error.message}`;
    }
  });
}

/** A state ends with its disk's name and deflated source image, whose bytes depend on the implementation of deflate. */
function getStatePrefix(base64) {
  const state = atob(base64);
  return state.slice(0, state.lastIndexOf("a.st"));
}

function assertSameResults(calls) {
  const expected = runOnJvm(calls);
  const actual = runInWasm(calls);
  const isSame = (index) =>
    calls[index][0] === "snapshot"
      ? getStatePrefix(actual[index]) === getStatePrefix(expected[index])
      : actual[index] === expected[index];
  const describe = (index) => `${calls[index].map((value) => formatValue(value).slice(0, 30))}`;
  const differences = calls.flatMap((_, index) =>
    isSame(index)
      ? []
      : `call ${index}, ${describe(index)}: expected ${expected[index].slice(0, 200)}, actual ${actual[index].slice(0, 200)}`,
  );
  assert.deepEqual(differences.slice(0, 20), []);
  return expected;
}

function createRandom(seed) {
  let state = seed;
  return (limit) => {
    state = (Math.imul(state, 1103515245) + 12345) >>> 0;
    return Math.floor((state / 2 ** 32) * limit);
  };
}

/** Returns random commands, each followed by a polling loop. */
function createSession({ board, latch, registers, line, useCounter, fastLoading }, random) {
  const calls = [
    ["board", board],
    ["cpuHertz", 3_546_900],
    ["insert", 0, IMAGE, "a.st"],
    ["write", ...latch],
  ];
  let counter = 2 ** 40;
  const tick = (cycles) => {
    counter += cycles;
    calls.push(useCounter ? ["tickTo", counter] : ["tick", cycles]);
  };
  const [status, , sector, data] = registers;
  calls.push(["fastLoading", fastLoading]);
  for (let round = 0; round < 12; round++) {
    const command = [0x08, 0x88, 0x98, 0x98, 0xb8, 0xc8, 0xe8][round === 0 ? 0 : random(7)];
    calls.push(["write", status, 0xd0], ["write", sector, 1 + random(4)]);
    tick(1000);
    calls.push(["write", status, command]);
    tick(random(round === 0 ? 4_000_000 : 800_000));
    for (let poll = 0; poll < 800; poll++) {
      tick(11);
      calls.push(["read", status], ["drq"], ["line", line]);
      if (round % 2 && random(8) === 0) calls.push(command === 0xb8 ? ["write", data, random(256)] : ["read", data]);
      if (random(500) === 0) calls.push(["cyclesToNextEvent"], ["intrq"], ["cylinder", 0]);
    }
    if (round === 6) counter = 0;
  }
  return [...calls, ["snapshot"]];
}

test("random sessions give the same bytes, lines and states", () => {
  const random = createRandom(1);
  const boards = [
    { board: "acorn-1770", latch: [0xfe80, 0x21], registers: [0xfe84, 0xfe85, 0xfe86, 0xfe87], line: "nmi" },
    { board: "beta-128", latch: [0xff, 0x3c], registers: [0x1f, 0x3f, 0x5f, 0x7f], line: "intrq" },
  ];
  const sessions = boards.flatMap((board) => [board, { ...board, useCounter: true }, { ...board, fastLoading: true }]);
  const calls = sessions.flatMap((session) => createSession({ fastLoading: false, ...session }, random));
  const results = assertSameResults(calls);
  assert.ok(new Set(results).size > 200, "the sessions transfer data");
  assert.ok(!results.some((result) => result.startsWith("error")));
});

test("a state that either side stored restores on the other", () => {
  const floppy = Floppy.chip("wd1772").build();
  const driver = new Driver(floppy);
  floppy.insert(0, IMAGE, "a.st");
  driver.execute(0x00);
  driver.executeOnSector(WRITE_SECTOR, 2, IMAGE.subarray(7, 519));
  driver.write(SECTOR, 2);
  driver.write(0, READ_SECTOR);
  driver.transfer(undefined, 100);
  while (!floppy.drq()) floppy.tick(1);
  const reads = Array.from({ length: 100 }, () => [
    ["read", 3],
    ["tick", 32],
  ]).flat();
  const results = runOnJvm([["chip", "wd1772"], ["restore", floppy.snapshot()], ...reads, ["snapshot"]]);
  assert.deepEqual(results.slice(0, -1).filter(Boolean).map(Number), [...IMAGE.subarray(107, 207)]);

  const restored = Floppy.chip("wd1772").build();
  restored.restore(Uint8Array.fromBase64(results.at(-1)));
  assert.deepEqual(new Driver(restored).transfer(), IMAGE.slice(207, 519));
});

test("a state whose disk is a file in Java restores", () => {
  using directory = mkdtempDisposableSync(join(tmpdir(), "trackzero-"));
  const file = join(directory.path, "a.st");
  writeFileSync(file, IMAGE);
  const state = runOnJvm([["chip", "wd1772"], ["insertFile", 0, file], ["insertFile", 1, file], ["snapshot"]]).at(-1);
  const floppy = Floppy.chip("wd1772").build();
  floppy.restore(Uint8Array.fromBase64(state));
  assert.deepEqual(new Driver(floppy).executeOnSector(READ_SECTOR, 1), IMAGE.slice(0, 512));
  floppy.restore(floppy.snapshot());
  assert.deepEqual(floppy.bytes(1, "copy.st"), IMAGE);
});

/** Returns the bytes for Write Track of nine sectors on track 0. */
function createMfmTrack() {
  const fill = (value, count) => Array(count).fill(value);
  const createField = (gap, ...bytes) => [...fill(0x4e, gap), ...fill(0, 12), ...fill(0xf5, 3), ...bytes, 0xf7];
  const sectors = Array.from({ length: 9 }, (_, index) => [
    ...createField(50, 0xfe, 0, 0, index + 1, 2),
    ...createField(22, 0xfb, ...fill(index, 512)),
  ]);
  return [...sectors.flat(), 0x4e];
}

test("conversions, and errors for invalid input, are the same", () => {
  const random = createRandom(2);
  const floppy = Floppy.chip("wd1772").build();
  const state = floppy.snapshot();
  const driver = new Driver(floppy);
  floppy.insertBlank(0);
  driver.execute(0x00);
  driver.execute(WRITE_TRACK, createMfmTrack());
  const smallImage = floppy.bytes(0, "a.imd");
  const calls = [
    ["board", "beta"],
    ["chip", "wd1771"],
    ["chip", "fd1793"],
    ["cpuHertz", 0],
    ["drive", 0, "35-80"],
    ["drive", 7, "35-80ds"],
    ["line", "nmi"],
    ["bytes", 0, "a.st"],
    ["restore", state],
    ["restore", state.subarray(0, 200)],
    ["restore", new Uint8Array()],
    ["extensions"],
    ["driveModels"],
    ["insert", 0, smallImage, "a.imd"],
    ...floppy
      .extensions()
      .map((extension) => ["bytes", 0, `copy.${extension}`])
      .filter(isComparable),
  ];
  for (const name of ["a.msa", "a.imd", "a.dmk", "a.hfe", "a.jv3", "a.d88"]) {
    const image = floppy.bytes(0, name);
    for (let round = 0; round < 12; round++) {
      const damaged = image.slice(0, round % 3 ? image.length : random(2000));
      damaged[random(24)] = random(256);
      calls.push(["insert", 1, damaged, name]);
    }
  }
  const results = assertSameResults(calls);
  assert.ok(results.filter((result) => result.startsWith("error")).length > 50);
});

/** Deflate leaves the compressed bytes to the implementation. */
function isComparable([, , name]) {
  return !name.endsWith(".tzd");
}
