// Runs the built runtime in headless Chromium: `npm run test:browser`. Set CHROMIUM to the browser's
// path if it is not Debian's.
import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { join } from "node:path";
import { after, test } from "node:test";
import * as primkit from "primkit";
import { installFixture } from "../../scripts/install-fixture.mjs";
import { sampleStreams } from "../runtime/random/samples.mjs";

const executablePath = process.env.CHROMIUM ?? "/usr/bin/chromium";
assert.ok(
  existsSync(executablePath),
  `${executablePath} is missing: install chromium, or set CHROMIUM`,
);
installFixture(import.meta.dirname);
const { chromium } = await import("playwright-core");

const RUNTIME = "/runtime/dist/esm/index.js";
const SAMPLES = "/tests/runtime/random/samples.mjs";

const server = createServer(async ({ url }, response) => {
  // This policy forbids eval.
  response.setHeader("content-security-policy", "script-src 'self' blob:");
  if (url !== SAMPLES && !/^\/runtime\/dist\/esm\/[\w/-]+\.js$/.test(url))
    return response.end("<!doctype html>");
  response.setHeader("content-type", "text/javascript");
  response.end(await readFile(join(import.meta.dirname, "../..", url)));
});
await once(server.listen(0, "127.0.0.1"), "listening");
const origin = `http://127.0.0.1:${server.address().port}`;

const browser = await chromium.launch({ executablePath });
const page = await browser.newPage();
await page.goto(origin);
after(async () => {
  await browser.close();
  server.close();
});

/** Calls `use(primkit)` in the page. */
const inPage = async (use) => (await page.evaluateHandle(`import("${RUNTIME}")`)).evaluate(use);

test("every export loads", async () => {
  assert.deepEqual(await inPage((module) => Object.keys(module)), Object.keys(primkit));
});

test("a seed gives the same streams as in Node", async () => {
  const streams = await page.evaluate(
    async ([runtime, samples]) => (await import(samples)).sampleStreams(await import(runtime)),
    [RUNTIME, SAMPLES],
  );
  assert.deepEqual(streams, sampleStreams(primkit));
});

test("secure values are not bound by the limit of getRandomValues", async () => {
  const distinct = await inPage(({ randomBytes, randomHex }) => [
    new Set(randomBytes(200_000).subarray(-20_000)).size,
    new Set(randomHex(200_000)).size,
  ]);
  assert.deepEqual(distinct, [256, 16]);
});

test("f16 values survive a real Float16Array", async () => {
  const survive = await inPage(({ Random, times }) => {
    const random = new Random(1);
    const values = times(2000, (i) => (i % 2 ? random.next("f16") : random.next("f16", -i, 0.001)));
    const filled = random.fill(new Float16Array(20_000));
    return [
      values.every((n) => Math.f16round(n) === n),
      filled.some(Boolean),
      filled.every((n) => n < 1),
    ];
  });
  assert.deepEqual(survive, [true, true, true]);
});

test("randomUuid works on a page that has no crypto.randomUUID", async () => {
  // A page that is not a secure context. The request is answered here, and never leaves the browser.
  const insecure = await browser.newPage();
  await insecure.route("**/*", (route) =>
    route.request().url().endsWith(RUNTIME)
      ? route.fulfill({ path: join(import.meta.dirname, "../..", RUNTIME) })
      : route.fulfill({ contentType: "text/html", body: "<!doctype html>" }),
  );
  await insecure.goto("http://insecure.test/");
  const [builtIn, id] = await insecure.evaluate(
    async (runtime) => [typeof crypto.randomUUID, (await import(runtime)).randomUuid()],
    RUNTIME,
  );
  assert.equal(builtIn, "undefined");
  assert.match(id, /^[\da-f]{8}-[\da-f]{4}-4[\da-f]{3}-[89ab][\da-f]{3}-[\da-f]{12}$/);
});

test("a Range's iterator has the engine's helpers", async () => {
  const firsts = await inPage(({ range }) =>
    [range(5), range(0, Infinity, 0.5), range(5n)].map((items) =>
      items[Symbol.iterator]().drop(1).take(2).toArray().join(),
    ),
  );
  assert.deepEqual(firsts, ["1,2", "0.5,1", "1,2"]);
});

test("it runs in a worker", async () => {
  const code = `import { randomHex, range } from "${origin}${RUNTIME}";
    postMessage([randomHex(32).length, ...range(2)]);`;
  const message = await page.evaluate((code) => {
    const url = URL.createObjectURL(new Blob([code], { type: "text/javascript" }));
    const worker = new globalThis.Worker(url, { type: "module" });
    return new Promise((resolve, reject) => {
      worker.onmessage = ({ data }) => resolve(data);
      worker.onerror = ({ message }) => reject(new Error(message));
    });
  }, code);
  assert.deepEqual(message, [32, 0, 1]);
});
