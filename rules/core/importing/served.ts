// Files that a browser loads just as they are written, so that nothing resolves an import for them.
import { basename, dirname, join, relative, resolve, sep } from "node:path";
import type { SourceFile } from "../file";
import { usesGlobal } from "../matching/names";
import { foldersAbove, perSavedFile, readNames, readText } from "../project/disk";
import { nearestPackage } from "./runtime-module";

const SERVED_FOLDERS = ["public", "static", "public_html", "wwwroot", "htdocs"];

/** What only a worker, a worklet, an extension's script or a user script says. */
const CLASSIC_GLOBALS = [
  ...["importScripts", "onmessage", "onconnect", "postMessage", "skipWaiting"],
  ...["registerProcessor", "registerPaint", "chrome"],
];
const CLASSIC_TEXT =
  /\b(?:self|globalThis)(?:\s+as\s[^)]*\))?\??\.(?:importScripts|addEventListener|postMessage|on[a-z]+\s*=)|\bbrowser\.(?:runtime|storage)\.|(?<![\w$.])addEventListener\(\s*["'](?:fetch|install|activate|push|message|connect)["']|==UserScript==|\/\*\s*exported\s/;

/** The folder, such as public/, whose files are served untouched. TypeScript and JSX never are. */
export function servedFolderOf({ path }: SourceFile): string | undefined {
  if (!/\.m?js$/.test(path)) return undefined;
  return foldersInPackage(resolve(path))
    .slice(0, -1)
    .findLast((folder) => SERVED_FOLDERS.includes(basename(folder)));
}

/** Whether a file with no import or export is plainly run as a classic script, in whatever package. */
export function isLoadedAsScript(file: SourceFile): boolean {
  const { text } = file;
  const path = resolve(file.path);
  return (
    servedFolderOf(file) !== undefined ||
    CLASSIC_TEXT.test(text) ||
    CLASSIC_GLOBALS.some((name) => text.includes(name) && usesGlobal(name, file)) ||
    isReadAsText(path) ||
    foldersInPackage(path).some((folder) =>
      loadersIn(folder)?.some((loader) =>
        scriptsLoadedBy(loader)?.some((script) =>
          `${sep}${relative(folder, path)}`.endsWith(script),
        ),
      ),
    )
  );
}

/** Whether code beside it, or a folder up, reads it, to run it as a script somewhere else. */
function isReadAsText(path: string): boolean {
  return foldersInPackage(path)
    .slice(0, 2)
    .some((folder) =>
      readNames(folder)?.some(
        (name) =>
          /\.[cm]?[jt]sx?$/.test(name) &&
          scriptsReadBy(join(folder, name))?.includes(basename(path)),
      ),
    );
}

const READING =
  /\b(?:readFile(?:Sync)?|addScriptTag|addInitScript|importScripts)\([^;\n]*|(?<![\w.-])[\w.-]+\?raw\b/g;

const scriptsReadBy = perSavedFile((reader): string[] =>
  (readText(reader)?.match(READING) ?? []).flatMap(
    (code) => code.match(/(?<![\w.-])[\w.-]+\.js\b/g) ?? [],
  ),
);

/** From the file's own to its package's, or with no package, to the working directory. */
function foldersInPackage(path: string): string[] {
  const folders = foldersAbove(path);
  const end = folders.indexOf(nearestPackage(path)?.folder ?? process.cwd());
  return end < 0 ? [dirname(path)] : folders.slice(0, end + 1);
}

const loadersIn = perSavedFile((folder) =>
  (readNames(folder) ?? [])
    .filter((name) => /\.html?$|^manifest\.json$/.test(name))
    .map((name) => join(folder, name)),
);

/** The ends of the paths that a page, or an extension's manifest, loads as classic scripts. */
const scriptsLoadedBy = perSavedFile((loader): string[] => {
  const text = readText(loader) ?? "";
  const lists = loader.endsWith(".json")
    ? (text.match(/"(?:js|scripts)"\s*:\s*\[[^\]]*|"service_worker"[^,}]*/g) ?? [])
    : (text.match(/<script\b[^>]*>/gi) ?? []).filter((tag) => !/\stype=["']?module/i.test(tag));
  return lists
    .flatMap((list) => list.match(/[^\s"'=]+\.js\b/g) ?? [])
    .map((url) => sep + url.replace(/^(?:\.{0,2}\/)+/, "").replaceAll("/", sep));
});
