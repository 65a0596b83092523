// Feeds the seeded stream to dieharder (`apt-get install dieharder`), and fails if any test does.
// `npm run dieharder -- 0 100` runs only those tests; `dieharder -l` lists the numbers.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { Random } from "primkit";

const SEED = 1;
// All that dieharder rates "Good", but for 200, 201 and 203, which are swept over a parameter.
const DEFAULT_TESTS = [
  0, 1, 2, 3, 4, 8, 9, 10, 11, 12, 13, 15, 16, 17, 100, 101, 102, 202, 204, 205, 206, 207, 208, 209,
];

function* seededStream() {
  const random = new Random(SEED);
  for (;;) yield new Uint8Array(random.fill(new Uint32Array(1 << 16)).buffer);
}

async function runTest(number) {
  // Generator 200 is raw standard input.
  const child = spawn("dieharder", ["-g", "200", "-d", String(number)], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  await once(child, "spawn");
  // The stream is endless, so it always ends with dieharder closing the pipe.
  pipeline(seededStream(), child.stdin).catch(() => {});
  const output = await text(child.stdout);
  const results = output.split("\n").filter((line) => /PASSED|WEAK|FAILED/.test(line));
  if (results.length === 0)
    throw new Error(`dieharder gave no result for test ${number}:\n${output}`);
  return results;
}

const results = [];
for (const number of process.argv.length > 2 ? process.argv.slice(2) : DEFAULT_TESTS) {
  const lines = await runTest(number);
  console.log(lines.join("\n"));
  results.push(...lines);
}
const count = (verdict) => results.filter((line) => line.includes(verdict)).length;
console.log(`${count("PASSED")} passed, ${count("WEAK")} weak, ${count("FAILED")} failed`);
if (count("FAILED") > 0) process.exitCode = 1;
