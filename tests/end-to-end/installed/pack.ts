// Packs the tool once, and makes a git repository of the working tree.
import { execFileSync } from "node:child_process";
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { Project, ROOT } from "../project";

export default function setup({ provide }) {
  const store = new Project();
  const args = ["pack", "--ignore-scripts", "--silent", "--pack-destination", store.root];
  provide("tarball", store.path(execFileSync("npm", args, { cwd: ROOT, encoding: "utf8" }).trim()));

  const repository = new Project();
  const listing = ["ls-files", "-z", "--cached", "--others", "--exclude-standard"];
  for (const name of execFileSync("git", listing, { cwd: ROOT, encoding: "utf8" }).split("\0"))
    if (name && existsSync(join(ROOT, name))) cpSync(join(ROOT, name), repository.path(name));
  provide("gitUrl", `git+${pathToFileURL(repository.commit().root).href}`);

  return () => {
    store.remove();
    repository.remove();
  };
}
