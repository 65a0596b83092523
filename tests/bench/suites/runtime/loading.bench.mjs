import { execFileSync } from "node:child_process";

const ROUNDS = 15;

/** Milliseconds that a new process spends on `load`, without its own start. */
function timeInNewProcess(type, load) {
  const code = `const now = performance.now.bind(performance), start = now();
    ${load};
    const end = now();
    console.log(end - start);`;
  const flags = [`--input-type=${type}`, "--eval", code];
  return Number(
    execFileSync(process.execPath, flags, { cwd: import.meta.dirname, encoding: "utf8" }),
  );
}

function loadRow(work, type, loadOf, target) {
  return {
    work,
    against: "immutable 5",
    target,
    measure() {
      const details = { primkit: Infinity, immutable: Infinity };
      for (let round = 0; round < ROUNDS; round++) {
        for (const name of Object.keys(details))
          details[name] = Math.min(details[name], timeInNewProcess(type, loadOf(name)));
      }
      return { value: details.immutable / details.primkit, unit: "×", details, detailsUnit: "ms" };
    },
  };
}

export default [
  loadRow("import in a new process", "module", (name) => `await import("${name}")`, 3),
  loadRow("require in a new process", "commonjs", (name) => `require("${name}")`),
];
