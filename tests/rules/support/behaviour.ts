// Runs a program and records what it does, so that a fix can be held to the same behaviour.
import { createRequire } from "node:module";
import { inspect } from "node:util";
import ts from "typescript";

const require = createRequire(import.meta.url);

/** What `f` is called with, in order: repeats make hits, and the empty string is a falsy key. */
export const INPUTS = ["a", "bb", "a", "", "", "ccc", "bb"];

const IN_FULL = { depth: 8, breakLength: Infinity, maxArrayLength: null, maxStringLength: null };

/** The module's exports. It sees `log`, a classic `React`, and any `modules` and `globals` that it is given. */
export function load(code, { log = () => undefined, modules = {}, globals = {} } = {}) {
  const { outputText } = ts.transpileModule(code, {
    fileName: "program.tsx",
    compilerOptions: { module: "commonjs", target: "es2022", jsx: "react", esModuleInterop: true },
  });
  const module = { exports: {} };
  const React = { createElement: (type, props, ...children) => ({ type, props, children }) };
  const scope = {
    module,
    exports: module.exports,
    log,
    React,
    ...globals,
    require: (name) => modules[name] ?? require(name),
  };
  new Function(...Object.keys(scope), outputText)(...Object.values(scope));
  return module.exports;
}

/**
 * Everything observable, in order: each `log(…)`, each result or error of the exported `f`, and at
 * the end the other exports. `log` returns its first argument, so it can wrap any expression.
 *
 * Values are shown through `view`. `prepare` gets the exports first, `around` makes each call of
 * `f`, and `globals` gives the program more names; the last two are given `log`.
 */
export async function observe(code, modules = {}, options = {}) {
  const { inputs = INPUTS, view = (value) => value, around = (call) => call() } = options;
  const events = [];
  const show = (value) => inspect(view(value), IN_FULL);
  const log = (...values) => (events.push(`log ${values.map(show).join(" ")}`), values[0]);
  const { f, ...others } = load(code, { log, modules, globals: options.globals?.(log) });
  options.prepare?.(others);
  for (const input of f ? inputs : []) {
    try {
      const result = await around(() => f(input), log);
      events.push(`gave ${show(result?.next ? [...result] : result)}`);
    } catch (error) {
      // An engine's own messages quote the source.
      events.push(`threw ${error.name === "Error" ? error.message : error.name}`);
    }
  }
  return [...events, `left ${show(others)}`];
}
