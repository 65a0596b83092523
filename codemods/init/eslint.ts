import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

import { manifestIn } from "../files/manifest";
import { shownPath } from "../files/paths";
import { installedPackage } from "../files/resolution";
import { foldersUpToRoot } from "../files/workspace";
import { PLUGIN, presetLines, withPreset } from "./eslint-config";
import { editOf, type Step } from "./step";

/** In the order in which ESLint looks. */
const CONFIGS = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((ending) => `eslint.config.${ending}`);

function isTooOld(config: string): boolean {
  const installed = installedPackage("eslint", config);
  if (installed === undefined) return false;
  const [major = 0, minor = 0] = String(manifestIn(installed).version).split(".").map(Number);
  return major < 9 || (major === 9 && minor < 20);
}

/** Adds the preset to the ESLint config that applies in a folder, or says how to. */
export async function eslintStep(folder: string, preset: string): Promise<Step> {
  const path = foldersUpToRoot(folder)
    .flatMap((each) => CONFIGS.map((name) => join(each, name)))
    .find(existsSync);
  const text = path === undefined ? "" : readFileSync(path, "utf8");
  const byHand = (where: string): Step => {
    const lines = presetLines(preset, text.includes("module.exports")).map((line) => `  ${line}`);
    return { advice: [`For warnings in the editor, add these lines to ${where}:`, ...lines] };
  };
  if (path === undefined) return byHand("eslint.config.mjs (ESLint 9.20 or later)");
  if (new RegExp(`^(?!\\s*//).*["']${PLUGIN}["']`, "m").test(text)) return {};
  if (isTooOld(path)) return byHand(`${shownPath(path)}, once ESLint is 9.20 or later`);

  const write = await editOf(path, (before) => withPreset(before, path, preset));
  if (!write) return byHand(shownPath(path));
  return {
    writes: [write],
    actions: [["add", `the ${preset} preset to ${shownPath(path)}`]],
    advice: installedPackage(PLUGIN, path)
      ? []
      : [`ESLint will need ${PLUGIN} installed where ${shownPath(path)} finds it.`],
  };
}
