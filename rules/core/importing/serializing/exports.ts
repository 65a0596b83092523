// The exports of a file that a file beside it, or a folder up, turns into text.
import { join, resolve } from "node:path";
import type { SourceFile } from "../../file";
import { perFile } from "../../memory";
import { foldersInRepository, perSavedFile, readNames, readText } from "../../project/disk";
import { bindingsOf, resolveImport } from "../../project/module-graph";
import { namesSerializedIn, writesSource } from "./serializers";

const CODE = /\.[cm]?[jt]sx?$/;
const IMPORT = /(?:^|; ?)import\s([\w$\s{},]*?)\sfrom\s*["']([^"'\n]+)/gm;
const NAMESPACE = /\bimport \* as ([\w$]+) from\s*["']([^"'\n]+)/g;
const AWAITED = /\bconst (\{[\w$\s,:]*\}) = await import\(["']([^"'\n]+)/g;
const REQUIRE = /\brequire\(["'](\.[^"'\n]*)["']\)/g;
const CALL_WITH_NAME = /\((?<=(?<![\w$.])([\w$]+)\()([\w$]+)[,)]/g;
const NAMED_REQUIRE = new RegExp(
  `^(?:const|let|var) ([\\w$\\s{},:]*?) = ${REQUIRE.source};?$`,
  "gm",
);

/** Each with the file that it comes from. A default export goes by "default", and all by "*". */
const serializedImportsOf = perSavedFile((path): (readonly [source: string, name: string])[] => {
  const whole = readText(path) ?? "";
  const imports = [
    ...whole.matchAll(IMPORT),
    ...whole.matchAll(NAMED_REQUIRE),
    ...whole.matchAll(AWAITED),
  ].flatMap(([, clause = "", specifier = ""]) =>
    bindingsOf(clause.replaceAll(":", " as "), "default").map(([local, name]) => ({
      local,
      name,
      specifier,
    })),
  );
  // A `require` that is used where it stands gets a name.
  let text = whole.replace(REQUIRE, (_, specifier: string, offset: number) => {
    const local = `required$${offset}`;
    imports.push({ local, name: "default", specifier });
    return local;
  });
  // So does a member of a namespace, and the list of them all.
  for (const [, space = "", specifier = ""] of whole.matchAll(NAMESPACE)) {
    const escaped = space.replaceAll("$", "\\$");
    const use = String.raw`(?<![\w$./])${escaped}\.([\w$]+)|Object\.values\(${escaped}\)\.(?:join|map\(String)`;
    text = text.replace(new RegExp(use, "g"), (_, name: string | undefined) => {
      const local = `member$${imports.length}`;
      imports.push({ local, name: name ?? "*", specifier });
      return name === undefined ? `${local}.toString` : local;
    });
  }
  if (imports.length === 0) return [];
  const serialized = namesSerializedIn(text);
  for (const [, callee, argument = ""] of text.matchAll(CALL_WITH_NAME)) {
    const [helper, given] = [callee, argument].map((name) =>
      imports.find(({ local }) => local === name),
    );
    const source = helper && given && resolveImport(helper.specifier, path);
    if (source !== undefined && writesSource(source)) serialized.add(argument);
  }
  return imports.flatMap(({ local, name, specifier }) => {
    const source = serialized.has(local) ? resolveImport(specifier, path) : undefined;
    return source === undefined ? [] : [[source, name] as const];
  });
});

export const serializedExportsOf = perFile((file: SourceFile): ReadonlySet<string> => {
  const path = resolve(file.path);
  const neighbours = foldersInRepository(path)
    .slice(0, 2)
    .flatMap((folder) =>
      (readNames(folder) ?? []).filter((name) => CODE.test(name)).map((name) => join(folder, name)),
    );
  const imports = neighbours.flatMap((neighbour) => serializedImportsOf(neighbour) ?? []);
  return new Set(imports.filter(([source]) => source === path).map(([, name]) => name));
});
