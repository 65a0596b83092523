import { existsSync } from "node:fs";
import { join } from "node:path";

import { isJsonObject, manifestIn } from "../files/manifest";
import { foldersUpToRoot } from "../files/workspace";

/** The files that give each package manager away. */
const MANAGERS = new Map([
  ["pnpm", ["pnpm-lock.yaml", "pnpm-workspace.yaml"]],
  ["bun", ["bun.lock", "bun.lockb"]],
  ["yarn", ["yarn.lock", ".yarnrc.yml"]],
  ["npm", ["package-lock.json", "npm-shrinkwrap.json"]],
]);

function managerNamedBy(text: unknown): string | undefined {
  const name = typeof text === "string" ? /^\w+/.exec(text)?.[0] : undefined;
  return name !== undefined && MANAGERS.has(name) ? name : undefined;
}

function managerIn(folder: string): string | undefined {
  const { packageManager, devEngines } = manifestIn(folder);
  const [engine] = isJsonObject(devEngines) ? [devEngines.packageManager].flat() : [];
  return (
    managerNamedBy(packageManager) ??
    managerNamedBy(isJsonObject(engine) && engine.name) ??
    [...MANAGERS].find(([, files]) => files.some((name) => existsSync(join(folder, name))))?.[0]
  );
}

/** The package manager that a project names, or has a lockfile of, or that started this command. */
export function packageManagerOf(folder: string): string {
  return (
    foldersUpToRoot(folder).map(managerIn).find(Boolean) ??
    managerNamedBy(process.env.npm_config_user_agent) ??
    "npm"
  );
}
