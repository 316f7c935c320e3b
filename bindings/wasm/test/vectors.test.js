import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, globSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, test } from "node:test";
import { Ajv2020 } from "ajv/dist/2020.js";
import { ROOT } from "./jvm.js";

const RUNNERS = join(ROOT, "examples", "vector-runners");
const output = mkdtempSync(join(tmpdir(), "trackzero-vectors-"));
after(() => rmSync(output, { recursive: true }));

const runTrackzero = (...words) => spawnSync(join(ROOT, "trackzero"), words, { encoding: "utf8" });
const readJson = (file) => JSON.parse(readFileSync(file, "utf8"));

const chips = JSON.parse(runTrackzero("list", "--json").stdout).chips.map((chip) => chip.name);
const exported = runTrackzero("vectors", "--chip", chips.join(), "--output-dir", output);
assert.equal(exported.status, 0, exported.stderr);
const files = globSync(join(output, "*", "*.json"));
const vectors = files.flatMap(readJson);

test("every vector passes on the package", () => {
  const words = ["runner.js", "trackzero-adapter.js", ...chips.map((chip) => join(output, chip))];
  const { stdout, stderr, status } = spawnSync(process.execPath, words, { cwd: RUNNERS, encoding: "utf8" });
  assert.equal(stdout.split("\n")[0], `all: ${vectors.length} of ${vectors.length}`, stdout + stderr);
  assert.equal(status, 0);
});

test("every recording, and every scenario that is not about a machine's board, has a vector", () => {
  const names = new Set(vectors.map((vector) => `${vector.name}.tz`));
  const scenarios = [
    ...globSync("*/*.tz", { cwd: join(ROOT, "conformance"), exclude: ["atari-st/*", "bbc/*"] }),
    ...globSync("recorded/*/*.tz", { cwd: join(ROOT, "verification/conformance/src/test/resources") }),
  ];
  assert.ok(scenarios.length > 300);
  assert.deepEqual(
    scenarios.filter((scenario) => !names.has(scenario)),
    [],
  );
});

test("every file matches the schema, and its images exist", () => {
  const validate = new Ajv2020().compile(readJson(join(output, "trackzero-vectors-1.schema.json")));
  for (const file of files) {
    const tests = readJson(file);
    assert.ok(validate(tests), `${file}: ${JSON.stringify(validate.errors)}`);
    for (const disk of tests.flatMap(({ disks }) => disks)) {
      assert.ok(existsSync(join(dirname(file), disk.hfe)), disk.hfe);
      if (!disk.sectors) continue;
      const { file: image, cylinders, sides, sectorsPerTrack, sectorSize } = disk.sectors;
      assert.equal(readFileSync(join(dirname(file), image)).length, cylinders * sides * sectorsPerTrack * sectorSize);
    }
  }
  assert.equal(validate([{ ...vectors[0], steps: [{ op: "wait", time: 1 }] }]), false);
});

test("an unknown chip, or a directory that cannot be written, gives one message", () => {
  const unknown = runTrackzero("vectors", "--chip", "wd1771", "--output-dir", output);
  assert.match(`${unknown.status} ${unknown.stderr}`, /^2 trackzero: unknown chip 'wd1771'.*\n$/);
  const unwritable = runTrackzero("vectors", "--chip", "wd1770", "--output-dir", files[0]);
  assert.match(`${unwritable.status} ${unwritable.stderr}`, /^2 trackzero: .*: cannot be written.*\n$/);
});

test("the runners detect planted faults, and agree", async (context) => {
  const runner = join(output, "runner");
  const sources = ["runner.c", "pipe-adapter.c"];
  execFileSync("cc", ["-Wall", "-Wextra", "-Werror", "-o", runner, ...sources, "-lcjson"], { cwd: RUNNERS });
  const sample = join(output, "sample");
  const isSampled = ({ chip, name }) =>
    chip === "wd1772" && /^(stepping|read-address|reset|recorded.*00\d\.)/.test(name);
  mkdirSync(sample);
  writeFileSync(
    join(sample, "tests.json"),
    JSON.stringify(vectors.filter(isSampled)).replaceAll("disks/", "../wd1772/disks/"),
  );

  const adapter = join(import.meta.dirname, "faulty-adapter.js");
  const expectedFailures = {
    none: undefined,
    stepRate: "stepping/wd1772-step-times",
    dataBit: "read-address/gives-the-next-id-with-its-crc",
    statusBit: "read-address/gives-the-next-id-with-its-crc",
  };
  for (const [fault, expectedFailure] of Object.entries(expectedFailures)) {
    await context.test(fault, () => {
      const env = { ...process.env, FAULT: fault, EMULATOR: `node pipe-server.js '${adapter}'` };
      const [inC, inJavaScript] = [
        [runner, "--skip", "write-track,drive-model", join(sample, "tests.json")],
        [process.execPath, "runner.js", "--skip", "write-track,drive-model", adapter, sample],
      ].map(([program, ...words]) => {
        const { stdout, status } = spawnSync(program, words, { cwd: RUNNERS, env, encoding: "utf8" });
        return {
          status,
          failures: stdout.match(/(?<=^FAIL wd1772 )\S+(?=:)/gm) ?? [],
          score: stdout.match(/^all: .*/m)[0],
        };
      });
      assert.deepEqual(inC, inJavaScript);
      assert.equal(inC.status, expectedFailure ? 1 : 0);
      assert.ok(expectedFailure === undefined || inC.failures.includes(expectedFailure), inC.failures.join());
    });
  }
});

test("each runner has fewer than 200 lines", () => {
  for (const name of ["runner.js", "runner.c"]) {
    assert.ok(readFileSync(join(RUNNERS, name), "utf8").split("\n").length <= 200, name);
  }
});
