// While a file's imports load, one of them may import it back and call a function that it declares.
// That function can use only the imports above the one that is loading.
import { resolve } from "node:path";
import type { SourceFile } from "../file";
import { Syntax, type Node } from "../matching/nodes";
import { perFile } from "../memory";
import { outlineAt, resolveImport, type Outline } from "../project/module-graph";
import { leadingImportsIn } from "./leading-imports";
import { topLevelStatements } from "./module-format";

/** The names under which a file exports functions that exist before its own code has run. */
function hoistedExportsOf(file: SourceFile): string[] {
  const statements = topLevelStatements(file);
  const nameOf = (node: Node | null): string | undefined =>
    node?.type === Syntax.FunctionDeclaration ? node.id?.name : undefined;
  const local = new Set(statements.map(nameOf));
  return statements.flatMap((statement) => {
    if (statement.type === Syntax.ExportDefaultDeclaration)
      return statement.declaration.type === Syntax.FunctionDeclaration ? "default" : [];
    if (statement.type !== Syntax.ExportNamedDeclaration || statement.source) return [];
    const listed = statement.specifiers.flatMap(({ local: inner, exported }) =>
      local.has(inner.name) && exported.type === Syntax.Identifier ? exported.name : [],
    );
    return nameOf(statement.declaration) ?? listed;
  });
}

/** The project's modules that loading `start` loads, short of `stop`. */
function modulesFrom(start: string, stop: string, seen: Map<string, Outline>): string[] {
  const found = new Set(seen.has(start) || start === stop ? [] : [start]);
  for (const path of found) {
    const outline = outlineAt(path);
    if (!outline) continue;
    seen.set(path, outline);
    for (const next of outline.loads) if (next !== stop && !seen.has(next)) found.add(next);
  }
  return [...found];
}

/** Names stand for what they export across modules, so a re-export needs no following. */
function callersAtLoad(path: string, names: string[], modules: Map<string, Outline>): Set<string> {
  const reaching = new Set(names.map((name) => (name === "default" ? path : name)));
  const leadsBack = new Set([path]);
  const callers = new Set<string>();
  for (let size = 0; size < reaching.size + leadsBack.size;) {
    size = reaching.size + leadsBack.size;
    for (const [module, { loads, imported, definitions, calledAtLoad }] of modules) {
      if (!loads.some((each) => leadsBack.has(each))) continue;
      leadsBack.add(module);
      const local = new Set<string>();
      for (const [name, source] of imported) if (reaching.has(source)) local.add(name);
      const reaches = (name: string): boolean =>
        name.startsWith(".") ? reaching.has(name.slice(1)) : local.has(name);
      for (let count = -1; count < local.size;) {
        count = local.size;
        for (const [name, calls] of definitions) if (calls.some(reaches)) local.add(name);
      }
      for (const name of local) reaching.add(name === "default" ? module : name);
      if (calledAtLoad.some(reaches)) callers.add(module);
    }
  }
  return callers;
}

/** The index of the first import that may call into the file as it loads, if one may. */
export const firstCallingBack = perFile((file: SourceFile): number | undefined => {
  const names = hoistedExportsOf(file);
  if (names.length === 0) return undefined;
  const path = resolve(file.path);
  const modules = new Map<string, Outline>();
  const loaded = leadingImportsIn(file).map(({ module, takes }) => {
    const target = takes === "types" ? undefined : resolveImport(module, path);
    return target === undefined ? [] : modulesFrom(target, path, modules);
  });
  const callers = callersAtLoad(path, names, modules);
  const index = loaded.findIndex((paths) => paths.some((each) => callers.has(each)));
  return index < 0 ? undefined : index;
});
