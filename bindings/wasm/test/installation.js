import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after } from "node:test";

export const PACKAGE_DIRECTORY = join(import.meta.dirname, "..");

/** Packs the package as it was last built, and installs it in a new project outside the checkout. Returns its directory. */
export function installPackage() {
  const project = mkdtempSync(join(tmpdir(), "trackzero-"));
  after(() => rmSync(project, { recursive: true, force: true, maxRetries: 10 }));
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  const runNpm = (...words) => execFileSync("npm", [...words, "--silent"], { cwd: project, encoding: "utf8" }).trim();
  const archive = runNpm("pack", "--ignore-scripts", PACKAGE_DIRECTORY);
  runNpm("install", "--offline", "--no-audit", `./${archive}`);
  return project;
}
