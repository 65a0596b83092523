// Packs both packages once, and makes a git repository of the working tree.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Project, ROOT } from "../project";

export default function setup({ provide }) {
  const store = new Project();
  const pack = (cwd) => {
    const args = ["pack", "--ignore-scripts", "--silent", "--pack-destination", store.root];
    return store.path(execFileSync("npm", args, { cwd, encoding: "utf8" }).trim());
  };
  provide("tarballs", { plugin: pack(ROOT), runtime: pack(join(ROOT, "runtime")) });

  const repository = new Project();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const name of execFileSync("git", listing, { cwd: ROOT, encoding: "utf8" }).split("\0"))
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), repository.path(name));
  const url = `git+${pathToFileURL(repository.commit().root).href}`;
  // npm forgets the `::path:` of a git URL when it pins a branch, so this one names the commit.
  const commit = repository.git("rev-parse", "HEAD").trim();
  provide("gitUrls", { plugin: url, runtime: `${url}#${commit}::path:runtime` });

  return () => {
    store.remove();
    repository.remove();
  };
}
