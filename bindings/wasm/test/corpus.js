import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { runOnJvm } from "./jvm.js";

const dataDirectory = process.env.TRACKZERO_TEST_DATA;

export const corpusDirectory = dataDirectory && join(dataDirectory, "corpus");
export const skip = !dataDirectory && "TRACKZERO_TEST_DATA is not set";

function readManifest(name) {
  const [columns, ...rows] = readFileSync(join(corpusDirectory, name), "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => line.split("\t"));
  return rows.map((row) => Object.fromEntries(columns.map((column, index) => [column, row[index] ?? ""])));
}

/**
 * Returns the rows of the manifests, each with `expectedHash`. CorpusTest checks that the JVM gives a manifest's hash.
 * An SCL archive has none, because its padding is the reader's choice, so the JVM converts it to a plain image here.
 */
export function readCorpus() {
  const rows = [...readManifest("manifest.tsv"), ...readManifest("more.tsv")];
  for (const row of rows) {
    let data = new Uint8Array();
    if (row.format === "scl") {
      const image = readFileSync(join(corpusDirectory, row.file));
      const calls = [
        ["chip", "wd1772"],
        ["insert", 0, image, row.file],
        ["bytes", 0, "copy.trd"],
      ];
      data = Uint8Array.fromBase64(runOnJvm(calls).at(-1));
    }
    row.expectedHash = row.data_sha256 === "-" ? createHash("sha256").update(data).digest("hex") : row.data_sha256;
  }
  return rows;
}
