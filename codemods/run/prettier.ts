import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

import type * as Prettier from "prettier";

import { causeOf } from "../errors";
import { isJsonObject, manifestIn } from "../files/manifest";
import { ancestorsOf, nearestWith } from "../files/paths";

function installedFor(path: string): typeof Prettier | undefined {
  const load = createRequire(path);
  try {
    load.resolve("prettier");
  } catch {
    return undefined;
  }
  return load("prettier") as typeof Prettier;
}

/** A Prettier that merely came along with another package is not the project's formatter. */
function isDeclared(path: string): boolean {
  return [...ancestorsOf(dirname(path))]
    .filter((folder) => existsSync(join(folder, "package.json")))
    .map(manifestIn)
    .flatMap(({ dependencies, devDependencies }) => [dependencies, devDependencies])
    .some((list) => isJsonObject(list) && "prettier" in list);
}

async function format(path: string, before: string, after: string): Promise<string> {
  const prettier = installedFor(path);
  if (!prettier) return after;
  if (!isDeclared(path) && !(await prettier.resolveConfigFile(path))) return after;

  const options = {
    ...(await prettier.resolveConfig(path, { editorconfig: true })),
    filepath: path,
  };
  const ignoreFolder = nearestWith(".prettierignore", dirname(path));
  const { ignored, inferredParser } = await prettier.getFileInfo(path, {
    ignorePath: ignoreFolder && join(ignoreFolder, ".prettierignore"),
    plugins: options.plugins,
  });
  if (ignored || !(inferredParser ?? options.parser)) return after;
  return (await prettier.check(before, options)) ? prettier.format(after, options) : after;
}

/** Formats a rewritten text with the project's Prettier, if the file was formatted before. */
export async function keepFormatted(
  path: string,
  before: string,
  after: string,
): Promise<{ text: string; warning?: string }> {
  try {
    return { text: await format(path, before, after) };
  } catch (error) {
    const [cause] = causeOf(error).split("\n");
    return {
      text: after,
      warning: `Prettier failed, so some files may need formatting: ${cause ?? ""}`,
    };
  }
}
