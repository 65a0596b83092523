// The cache on disk: a file for each set of settings, which is a header line and then JSON.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

import { causeOf } from "../errors";
import { OWN_PACKAGE } from "../files/manifest";
import { shownPath } from "../files/paths";
import { digestOf } from "../files/read";
import { printWarning } from "../report/terminal";
import { Cache, type Contents } from "./cache";
import { OWN_CODE } from "./questions";

const FOLDER = ".primkit-cache";
const FORMAT = "primkit cache 1";

/** Of the code itself, since two builds from git can have one version. */
function digestOfTool(): string {
  const hash = createHash("sha256").update(`${process.version} ${OWN_PACKAGE}`);
  const scripts = readdirSync(OWN_CODE, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(".js"))
    .sort();
  const paths = [join(OWN_PACKAGE, "package.json"), ...scripts.map((name) => OWN_CODE + name)];
  // Under Yarn's PnP this file stands for node_modules.
  if (process.versions.pnp) paths.push(createRequire(__filename).resolve("pnpapi"));
  for (const path of paths) hash.update(readFileSync(path));
  return hash.digest("hex");
}

function contentsAt(path: string, headerOf: (body: string) => string): Contents | undefined {
  try {
    const [header, body = ""] = readFileSync(path, "utf8").split("\n");
    return header === headerOf(body) ? (JSON.parse(body) as Contents) : undefined;
  } catch {
    return undefined;
  }
}

/** Runs the action with the cache that is kept within `parent` for these settings. */
export async function withCache<T>(
  parent: string,
  settings: unknown,
  action: (cache: Cache) => Promise<T>,
): Promise<T> {
  const folder = resolve(parent, FOLDER);
  const attempt = (write: () => void): boolean => {
    try {
      write();
      return true;
    } catch (error) {
      printWarning(`The cache cannot be written to ${shownPath(folder)}: ${causeOf(error)}.`);
      return false;
    }
  };
  // It is made first, since a result may rest on the list of its parent's entries.
  const isWritable = attempt(() => {
    mkdirSync(folder, { recursive: true });
    writeFileSync(join(folder, ".gitignore"), "*\n");
  });

  const name = digestOf(JSON.stringify([process.cwd(), settings])).slice(0, 32);
  const path = join(folder, name);
  const tool = digestOfTool();
  // The digest also exposes a file that is cut short, or that two runs wrote at once.
  const headerOf = (body: string): string => `${FORMAT} ${digestOf(tool + name + body)}`;
  const cache = new Cache(contentsAt(path, headerOf));
  const result = await action(cache);
  if (isWritable && cache.isChanged)
    attempt(() => {
      const body = JSON.stringify(cache.contents);
      writeFileSync(path, `${headerOf(body)}\n${body}`);
    });
  return result;
}
