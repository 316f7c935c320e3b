import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { cases } from "./cases.js";
import { corpusDirectory, readCorpus, skip } from "./corpus.js";
import { hashSectors } from "./scanner.js";

for (const [name, run] of Object.entries(cases)) test(name, run);

test("each corpus image has the JVM's sector hash", { skip }, async (context) => {
  for (const row of readCorpus()) {
    await context.test(row.file, async () => {
      assert.equal(await hashSectors(readFileSync(join(corpusDirectory, row.file)), row), row.expectedHash);
    });
  }
});
