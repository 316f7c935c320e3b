// Answers pipe-adapter.c with a JavaScript adapter: node pipe-server.js ADAPTER.js
import { writeSync } from "node:fs";
import { resolve } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";

const QUERIES = ["read", "peek", "advance", "getSignal", "countEdges"];
const { createEmulator } = await import(pathToFileURL(resolve(process.argv[2])));
let emulator;

createInterface({ input: process.stdin }).on("line", (line) => {
  const [method, ...values] = JSON.parse(line);
  if (method === "start") emulator = createEmulator(...values);
  else if (QUERIES.includes(method)) writeSync(process.stdout.fd, `${emulator[method](...values)}\n`);
  else emulator[method](...values);
});
