// Runs the code blocks of the pages that need this package, which ManualIT leaves out.
import assert from "node:assert/strict";
import { execFileSync, execSync } from "node:child_process";
import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";
import { Floppy } from "trackzero";
import { installPackage, PACKAGE_DIRECTORY } from "./installation.js";
import { ROOT } from "./jvm.js";

const PAGES = ["docs/javascript.md", "docs/vectors.md", "bindings/wasm/README.md"];
const project = installPackage();

const checksByLanguage = {
  /** A comment after console.log is its expected output. */
  js(code) {
    writeFileSync(join(project, "example.js"), code);
    const expected = [...code.matchAll(/console\.log\(.*\/\/ (.*\n)/g)].map((match) => match[1]).join("");
    assert.equal(execFileSync(process.execPath, ["example.js"], { cwd: project, encoding: "utf8" }), expected);
  },

  /** A command that .ci/run itself has, such as the build, is not run again. */
  sh(code) {
    const ciCommands = readFileSync(join(ROOT, ".ci", "run"), "utf8").split("\n");
    for (const command of code.trim().split("\n")) {
      if (!ciCommands.includes(command)) execSync(command, { cwd: ROOT });
    }
  },
};

for (const page of PAGES) {
  const blocks = [...readFileSync(join(ROOT, page), "utf8").matchAll(/^```(\w+)\n(.*?)^```$/gms)];
  assert.notEqual(blocks.length, 0);
  for (const [index, [, language, code]] of blocks.entries()) {
    test(`${page}, block ${index + 1}`, () => checksByLanguage[language](code));
  }
}

test("the declarations have exactly the methods of Floppy and its builder", () => {
  const declarations = readFileSync(join(PACKAGE_DIRECTORY, "lib", "index.d.ts"), "utf8");
  for (const type of [Floppy, Floppy.chip("wd1772").constructor]) {
    const body = declarations.match(new RegExp(`(?:class|interface) ${type.name} \\{.*?^\\}`, "ms"))[0];
    const declared = new Set(body.match(/(?<=^ {2})\w+(?=\()/gm)).add("constructor");
    assert.deepEqual(declared, new Set(Object.getOwnPropertyNames(type.prototype)));
  }
});

test("a TypeScript program compiles against the installed package, and runs", () => {
  copyFileSync(join(import.meta.dirname, "consumer.ts"), join(project, "consumer.ts"));
  const compiler = join(PACKAGE_DIRECTORY, "node_modules", "typescript", "bin", "tsc");
  const options = ["--strict", "--module", "nodenext", "--target", "esnext"];
  execFileSync(process.execPath, [compiler, ...options, "consumer.ts"], { cwd: project, stdio: "inherit" });
  assert.equal(execFileSync(process.execPath, ["consumer.js"], { cwd: project, encoding: "utf8" }), "35-80ss 1\n");
});
