import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";

import { isJsonObject, manifestIn } from "../files/manifest";
import { declares, foldersUpToRoot } from "../files/workspace";
import type { Formatter } from "./formatter";

/** A formatter whose config only its own command reads. */
interface Command {
  readonly configs: readonly string[];
  readonly args: (path: string) => string[];
}

const BIOME: Command = {
  configs: ["biome.json", "biome.jsonc", ".biome.json", ".biome.jsonc"],
  args: (path) => ["format", `--stdin-file-path=${path}`],
};

const OXFMT: Command = {
  configs: [
    ".oxfmtrc.json",
    ".oxfmtrc.jsonc",
    ...["ts", "mts", "cts", "js", "mjs", "cjs"].map((extension) => `oxfmt.config.${extension}`),
  ],
  args: (path) => [`--stdin-filepath=${path}`],
};

const TIME_LIMIT_MS = 60_000;

const beyondAscii = (text: string): string => text.replace(/[\p{ASCII}\s]+/gu, "");

function formatterOf({ configs, args }: Command, path: string, installed: string): Formatter {
  const { bin, name } = manifestIn(installed);
  const script = join(installed, String(isJsonObject(bin) ? Object.values(bin)[0] : bin));
  const folders = foldersUpToRoot(dirname(path));
  const configured = folders.filter((folder) =>
    configs.some((config) => existsSync(join(folder, config))),
  );
  // Where the project would run it: its ignore files are read from there.
  const home = folders.find((folder) => declares(folder, String(name)));
  const cwd = folders.findLast((folder) => folder === home || folder === configured[0]);

  function format(text: string): string | undefined {
    // Both give an ignored file back as it came. The blank lines tell that from a formatted one.
    const input = `${text}\n\n`;
    const { error, status, stdout, stderr } = spawnSync(process.execPath, [script, ...args(path)], {
      cwd,
      input,
      encoding: "utf8",
      maxBuffer: Infinity,
      timeout: TIME_LIMIT_MS,
    });
    if (stdout === input || stderr.includes("was not formatted because")) return undefined;
    if (error) throw error;
    if (status !== 0) throw new Error(/^\s*[×✖x] (.*)/m.exec(stderr)?.[1] ?? stderr.trim());
    // Biome 1 writes look-alikes for symbols that a terminal might lack.
    if (beyondAscii(stdout) !== beyondAscii(text)) throw new Error("it replaced some characters");
    // In a component Biome formats only the script, and the blank lines stay.
    return stdout.endsWith("\n\n") ? stdout.slice(0, -2) : stdout || undefined;
  }
  return { isConfigured: configured.length > 0, format };
}

export const biomeFor = (path: string, installed: string): Formatter =>
  formatterOf(BIOME, path, installed);

export const oxfmtFor = (path: string, installed: string): Formatter =>
  formatterOf(OXFMT, path, installed);
