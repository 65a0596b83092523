import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";

import { createTar } from "nanotar";

import { Refusal } from "../errors";
import { wouldIgnore } from "../files/git";
import { OWN_PACKAGE } from "../files/manifest";
import { relativePath, shownPath } from "../files/paths";
import { digestOf } from "../files/read";
import type { Write } from "../files/write";

const SOURCE = join(OWN_PACKAGE, "runtime");
const MANIFEST = join(SOURCE, "dist", "manifest.json");
/** The second is for a repository that ignores every dotted name. */
const FOLDERS = [".primkit", "primkit-runtime"];
const TARBALL = /^primkit-.+-[\da-f]{8}\.tgz$/;
/** Many projects ignore *.tgz, and some have git change the line ends of every file. */
const GIT_SETTINGS = { ".gitignore": "!*.tgz\n", ".gitattributes": "*.tgz binary\n" };
/** Fixed, so that the same runtime gives the same archive. */
const ATTRIBUTES = { mode: "644", mtime: Date.UTC(2000, 0) };

function archive(): { version: string; tar: Uint8Array } {
  const dist = join(SOURCE, "dist");
  if (!existsSync(MANIFEST))
    throw new Refusal(`${MANIFEST} is missing. Install eslint-plugin-primkit from its tarball.`);
  const built = readdirSync(dist, { recursive: true, encoding: "utf8" })
    .map((name) => join(dist, name))
    .filter((path) => path !== MANIFEST && statSync(path).isFile())
    .map((path) => relativePath(SOURCE, path));
  const manifest = readFileSync(MANIFEST);
  const entries = [
    { name: "package/package.json", data: manifest },
    ...["LICENSE", "README.md", ...built.sort()].map((name) => ({
      name: `package/${name}`,
      data: readFileSync(join(SOURCE, name)),
    })),
  ];
  const { version } = JSON.parse(manifest.toString()) as { version: string };
  return { version, tar: createTar(entries, { attrs: ATTRIBUTES }) };
}

export interface Tarball {
  readonly path: string;
  /** What is not there yet of the tarball, and of the files that have git keep it whole. */
  readonly writes: Write[];
  /** The tarballs of other versions. */
  readonly outdated: string[];
}

/** The runtime's tarball in a project. Package managers cache by name, so the name has a hash. */
export function tarballIn(root: string): Tarball {
  const choices = FOLDERS.map((name) => join(root, name));
  const folder = choices.find((each) => !wouldIgnore(join(each, "README")));
  if (folder === undefined)
    throw new Refusal(
      `Nothing was written: git ignores ${choices.map(shownPath).join(" and ")}, so a clone would lack the runtime.`,
    );
  const { version, tar } = archive();
  const path = join(folder, `primkit-${version}-${digestOf(tar).slice(0, 8)}.tgz`);
  const writes = [
    { path, bytes: gzipSync(tar, { level: 9 }) },
    ...Object.entries(GIT_SETTINGS).map(([name, text]) => ({
      path: join(folder, name),
      bytes: Buffer.from(text),
    })),
  ];
  const present = existsSync(folder)
    ? readdirSync(folder).filter((name) => TARBALL.test(name))
    : [];
  return {
    path,
    writes: writes.filter((write) => !existsSync(write.path)),
    outdated: present.map((name) => join(folder, name)).filter((each) => each !== path),
  };
}
