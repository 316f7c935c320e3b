import { execFileSync } from "node:child_process";
import { join } from "node:path";
import manifest from "../package.json" with { type: "json" };

export const ROOT = join(import.meta.dirname, "..", "..", "..");

export function formatValue(value) {
  return value instanceof Uint8Array ? value.toBase64() : String(value ?? "");
}

/** Runs `calls`, each a method's name and arguments, in JvmPeer.java. Returns one string for each. */
export function runOnJvm(calls) {
  const java = process.env.JAVA_HOME ? join(process.env.JAVA_HOME, "bin", "java") : "java";
  const jar = join(ROOT, "bundles", "floppy", "target", `trackzero-floppy-${manifest.version}-all.jar`);
  const output = execFileSync(
    java,
    ["-XX:TieredStopAtLevel=1", "-cp", jar, join(import.meta.dirname, "JvmPeer.java")],
    {
      input: calls.map((call) => `${call.map(formatValue).join("\t")}\n`).join(""),
      env: { ...process.env, XDG_STATE_HOME: join(import.meta.dirname, "..", "target", "state") },
      encoding: "utf8",
      maxBuffer: 1 << 29,
    },
  );
  return output.split(/\r?\n/).slice(0, -1);
}
