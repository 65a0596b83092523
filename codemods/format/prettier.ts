import { createRequire } from "node:module";
import { dirname, join } from "node:path";

import type * as Prettier from "prettier";

import { nearestWith } from "../files/paths";
import { packageNameOf, resolveModule } from "../files/resolution";
import type { Formatter } from "./formatter";

type Plugin = NonNullable<Prettier.Options["plugins"]>[number];

/** Prettier looks for a plugin from the current folder, where a workspace's member has none. */
function locate(plugin: Plugin, path: string): Plugin {
  if (typeof plugin !== "string" || packageNameOf(plugin) === undefined) return plugin;
  for (const loader of ["require", "import"] as const) {
    const found = resolveModule(plugin, path, loader);
    if (found.fault === undefined) return found.file;
  }
  return plugin;
}

export async function prettierFor(path: string): Promise<Formatter> {
  const prettier = createRequire(path)("prettier") as typeof Prettier;
  const isConfigured = Boolean(await prettier.resolveConfigFile(path));

  async function format(text: string): Promise<string | undefined> {
    const config = await prettier.resolveConfig(path, { editorconfig: true });
    const plugins = (config?.plugins ?? []).map((plugin) => locate(plugin, path));
    const ignoreFolder = nearestWith(".prettierignore", dirname(path));
    const { ignored, inferredParser } = await prettier.getFileInfo(path, {
      ignorePath: ignoreFolder && join(ignoreFolder, ".prettierignore"),
      resolveConfig: false,
      plugins,
    });
    if (ignored || !(inferredParser ?? config?.parser)) return undefined;
    return prettier.format(text, { ...config, plugins, filepath: path });
  }
  return { isConfigured, format };
}
