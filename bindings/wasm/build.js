// Compiles the Java sources to target/wasm. Maven's output goes to standard error, so that `npm pack --json` stays JSON.
import { spawnSync } from "node:child_process";
import { copyFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..", "..");
const wrapper = process.platform === "win32" ? "mvnw.cmd" : "sh ./mvnw";
const { status } = spawnSync(`${wrapper} -B -q -Dquick -Dmaven.test.skip -Pwasm -pl bindings/wasm -am package`, {
  cwd: root,
  shell: true,
  stdio: ["ignore", process.stderr, process.stderr],
});
if (status !== 0) {
  console.error("trackzero: the build failed; it needs a JDK, 25 or later, on the PATH or in JAVA_HOME");
  process.exit(1);
}
copyFileSync(join(root, "LICENSE"), join(import.meta.dirname, "target", "wasm", "LICENSE"));
