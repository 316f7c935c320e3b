import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { cases } from "./cases.js";
import { corpusDirectory, readCorpus, skip } from "./corpus.js";
import { installPackage } from "./installation.js";

const CONTENT_TYPES = { ".html": "text/html", ".js": "text/javascript" };
const project = installPackage();

function startServer(rows, onResults) {
  const directories = {
    package: join(project, "node_modules", "trackzero"),
    test: import.meta.dirname,
    corpus: corpusDirectory,
  };
  return createServer(async (request, response) => {
    const [, route, ...path] = new URL(request.url, "http://localhost").pathname.split("/");
    try {
      if (route === "results") onResults(await json(request));
      const body = route in directories ? await readFile(join(directories[route], ...path)) : JSON.stringify(rows);
      response.writeHead(200, { "Content-Type": CONTENT_TYPES[extname(request.url)] ?? "application/octet-stream" });
      response.end(body);
    } catch {
      response.writeHead(404).end();
    }
  }).listen(0, "127.0.0.1");
}

test("the installed package passes the cases and reads the corpus in Chromium", async () => {
  const rows = skip ? [] : readCorpus();
  const { promise: results, resolve, reject } = Promise.withResolvers();
  await using server = startServer(rows, resolve);
  await once(server, "listening");
  const browser = spawn(
    process.env.CHROMIUM ?? "chromium",
    [
      "--headless",
      // The sandbox is unavailable to root and in containers.
      "--no-sandbox",
      "--disable-gpu",
      "--disable-dev-shm-usage",
      "--disable-background-networking",
      "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      `--user-data-dir=${join(project, "profile")}`,
      `http://127.0.0.1:${server.address().port}/test/browser.html`,
    ],
    { stdio: "ignore" },
  );
  browser.on("error", reject);
  browser.on("exit", (code) => reject(new Error(`Chromium exited with status ${code}`)));
  try {
    assert.deepEqual(await results, {
      ...Object.fromEntries(["load", ...Object.keys(cases)].map((name) => [name, "passed"])),
      ...Object.fromEntries(rows.map((row) => [row.file, row.expectedHash])),
    });
  } finally {
    if (browser.kill()) await once(browser, "exit");
    server.closeAllConnections();
  }
});
