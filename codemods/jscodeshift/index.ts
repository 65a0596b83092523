import { readFileSync } from "node:fs";
import Module, { createRequire } from "node:module";

import type { Selection } from "../engine/selection";
import type * as Engine from "./transform";

type Loader = (module: { _compile(code: string, path: string): void }, path: string) => void;

const { _extensions: loaders } = Module as unknown as {
  _extensions: Record<string, Loader | undefined>;
};
const load = createRequire(__filename);

const loadAsItIs: Loader = (module, path) => {
  module._compile(readFileSync(path, "utf8"), path);
};

/**
 * jscodeshift has Babel compile every module that a transform loads, those in node_modules too,
 * which for TypeScript takes the better part of a minute. None of ours needs it.
 */
function withoutBabel<T>(action: () => T): T {
  const hooks = Object.entries(loaders).filter(([extension]) => /^\.c?js$/.test(extension));
  for (const [extension] of hooks) loaders[extension] = loadAsItIs;
  try {
    return action();
  } finally {
    Object.assign(loaders, Object.fromEntries(hooks));
  }
}

/** The jscodeshift transform for some rules. */
export function transformFor(selection: Selection): Engine.Transform {
  const transform = withoutBabel(() =>
    (load("./transform.js") as typeof Engine).createTransform(selection),
  );
  return (...args) => withoutBabel(() => transform(...args));
}
