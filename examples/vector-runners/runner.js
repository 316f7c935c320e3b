// Runs the output of `trackzero vectors` on an emulator. trackzero-adapter.js shows what an adapter exports.
import { globSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { parseArgs } from "node:util";

const [STATUS, DATA] = [0, 3];
const TIMED_OPS = ["command", "wait", "waitUntil", "waitFor"];

const isExpectation = (step) => (step.op === "schedule" ? isExpectation(step.step) : step.op.startsWith("expect"));

/** Throws at the first step of `test` that fails. */
function runTest(test, emulator, directory) {
  const clocks = { time: 0, requests: 0 };
  const scheduled = [];
  const baseEdges = {};
  let bytes = [];
  let lastRead = 0;
  let duration = 0;

  function restartRecord() {
    bytes = [];
    for (const signal of test.signals) baseEdges[signal] = emulator.countEdges(signal);
  }

  /** Writes `value`, or reads if it is undefined. */
  function accessRegister(register, value) {
    if (register === STATUS && value !== undefined) restartRecord();
    if (register === DATA) clocks.requests += emulator.getSignal("drq");
    if (value !== undefined) emulator.write(register, value);
    const byte = value ?? emulator.read(register);
    if (register === DATA) bytes.push(byte);
    return byte;
  }

  function runScheduledSteps() {
    const findDue = () => scheduled.findIndex(({ clock, due }) => due <= clocks[clock]);
    for (let index = findDue(); index >= 0; index = findDue()) runStep(scheduled.splice(index, 1)[0].step);
  }

  /** Returns false if the time reaches `end` before `isDone` returns true. */
  function runUntil(end, isDone = () => false, serveRequest = undefined) {
    for (;;) {
      if (serveRequest && emulator.getSignal("drq")) serveRequest();
      runScheduledSteps();
      if (isDone()) return true;
      if (clocks.time >= end) return false;
      const limit = scheduled.reduce((min, { clock, due }) => (clock === "time" ? Math.min(min, due) : min), end);
      clocks.time += emulator.advance(limit - clocks.time);
    }
  }

  function runCommand({ value, transfer, hex = "", busyTimeout, timeout, mustEnd }) {
    const isBusy = () => (emulator.peek(STATUS) & 1) !== 0;
    const outgoing = Uint8Array.fromHex(hex);
    let sentCount = 0;
    const serveRequest = {
      read: () => accessRegister(DATA),
      write: () => accessRegister(DATA, outgoing[Math.min(sentCount++, outgoing.length - 1)]),
    }[transfer];
    const start = clocks.time;
    accessRegister(STATUS, value);
    runUntil(start + Math.min(busyTimeout, timeout), isBusy);
    if (!runUntil(start + timeout, () => !isBusy(), serveRequest) && mustEnd) throw new Error("BUSY stayed set");
    lastRead = accessRegister(STATUS);
  }

  function waitForSignal({ signal, value, timeout }) {
    const edges = emulator.countEdges(signal);
    const isDone = () => emulator.getSignal(signal) === value || emulator.countEdges(signal) !== edges;
    if (!runUntil(clocks.time + timeout, isDone)) throw new Error(`${signal} did not become ${value}`);
  }

  function checkProbe({ probe, register, signal, mask, min, max }) {
    const value = {
      register: () => emulator.peek(register),
      signal: () => emulator.getSignal(signal),
      edges: () => emulator.countEdges(signal) - baseEdges[signal],
      lastRead: () => lastRead,
      byteCount: () => bytes.length,
      time: () => clocks.time,
      duration: () => duration,
    }[probe]();
    const actual = mask === undefined ? value : value & mask;
    if (actual >= min && actual <= max) return;
    const name = [probe, register ?? signal, mask && `& ${mask}`].filter((part) => part !== undefined).join(" ");
    throw new Error(`${name}: expected ${min}..${max}, actual ${actual}`);
  }

  function checkBytes({ offset, hex, whole }) {
    const expected = Uint8Array.fromHex(hex);
    const index = expected.findIndex((byte, at) => byte !== bytes[offset + at]);
    if (index >= 0) {
      throw new Error(`byte ${offset + index}: expected ${expected[index]}, actual ${bytes[offset + index] ?? "none"}`);
    }
    if (whole && bytes.length > expected.length) throw new Error(`${bytes.length - expected.length} extra bytes`);
  }

  const operations = {
    read: ({ register }) => {
      lastRead = accessRegister(register);
    },
    write: ({ register, value }) => accessRegister(register, value),
    command: runCommand,
    setSignal: ({ signal, value }) => emulator.setSignal(signal, value),
    insert: ({ drive, disk }) => emulator.insert(drive, test.disks[disk], directory),
    eject: ({ drive }) => emulator.eject(drive),
    setDrive: ({ drive, model, rpm, doubleStep }) => emulator.setDrive(drive, model, rpm, doubleStep),
    wait: (step) => runUntil(clocks.time + step.duration),
    waitUntil: ({ time }) => runUntil(time),
    waitFor: waitForSignal,
    schedule: ({ clock, delay, step }) => scheduled.push({ clock, due: clocks[clock] + delay, step }),
    expect: checkProbe,
    expectBytes: checkBytes,
  };

  function runStep(step) {
    const start = clocks.time;
    operations[step.op](step);
    if (TIMED_OPS.includes(step.op)) duration = clocks.time - start;
  }

  restartRecord();
  for (const [index, step] of test.steps.entries()) {
    try {
      runStep(step);
      runScheduledSteps();
    } catch (error) {
      throw new Error(`step ${index}: ${error.message}`, { cause: error });
    }
  }
  if (scheduled.some(({ step }) => isExpectation(step))) throw new Error("a scheduled expectation did not run");
}

const { values, positionals } = parseArgs({ options: { skip: { type: "string" } }, allowPositionals: true });
const [adapterPath, ...directories] = positionals;
if (directories.length === 0) {
  console.error("usage: node runner.js [--skip TAG,...] ADAPTER.js DIRECTORY...");
  process.exit(2);
}
const { createEmulator } = await import(pathToFileURL(resolve(adapterPath)));
const skippedTags = values.skip?.split(",") ?? [];
const scores = { all: { passed: 0, total: 0 } };
for (const directory of directories) {
  const files = globSync("*.json", { cwd: directory }).sort();
  const tests = files.flatMap((file) => JSON.parse(readFileSync(join(directory, file), "utf8")));
  if (tests.length === 0 || tests.some((test) => test.version !== 1)) {
    console.error(`${directory}: expected one chip's directory of tests in version 1`);
    process.exit(2);
  }
  for (const test of tests.filter(({ tags }) => !tags.some((tag) => skippedTags.includes(tag)))) {
    let passed = 0;
    try {
      runTest(test, createEmulator(test), directory);
      passed = 1;
    } catch (error) {
      console.log(`FAIL ${test.chip} ${test.name}: ${error.message}`);
      process.exitCode = 1;
    }
    for (const key of ["all", ...test.tags]) {
      scores[key] ??= { passed: 0, total: 0 };
      scores[key].passed += passed;
      scores[key].total++;
    }
  }
}
for (const key of Object.keys(scores).sort()) console.log(`${key}: ${scores[key].passed} of ${scores[key].total}`);
