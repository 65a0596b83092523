// The package managers under which the tool is installed, and how a user of each would type it.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { installFixture } from "../../../scripts/install-fixture.mjs";
import { ROOT } from "../project";

const FIXTURE = join(import.meta.dirname, "managers");
const NODE_26 = join(ROOT, "tests/bench/node-26");
const script = (path, node = process.execPath) => [node, join(FIXTURE, "node_modules", path)];

const NPM = {
  add: "install --save-dev",
  frozen: "ci",
  exec: "exec --no -- primkit",
  noScripts: "--ignore-scripts",
};

export const MANAGERS = {
  "npm 10": { ...NPM, start: script("npm-10/bin/npm-cli.js") },
  "npm 11": { ...NPM, start: script("npm-11/bin/npm-cli.js") },
  "npm 12": {
    ...NPM,
    start: script("npm-12/bin/npm-cli.js", join(NODE_26, "node_modules/node/bin/node")),
  },
  pnpm: {
    start: script("pnpm/bin/pnpm.mjs"),
    add: "add --save-dev --workspace-root",
    frozen: "install --frozen-lockfile",
    exec: "exec primkit",
    noScripts: "--ignore-scripts",
    files: { "pnpm-workspace.yaml": "packages: [packages/*]\n" },
  },
  "Yarn 1": {
    start: script("yarn-1/bin/yarn.js"),
    add: "add --dev -W",
    prefix: "file:",
    frozen: "install --frozen-lockfile",
    exec: "--silent primkit",
    noScripts: "--ignore-scripts",
  },
  "Yarn 4": {
    start: script("yarn-4/bin/yarn.js"),
    add: "add --dev",
    prefix: "eslint-plugin-primkit@file:",
    frozen: "install --immutable",
    exec: "primkit",
    noScripts: "--mode=skip-build",
    node: "node",
  },
  Bun: {
    start: [join(FIXTURE, "node_modules/bun/bin/bun.exe")],
    add: "add --dev",
    frozen: "install --frozen-lockfile",
    exec: "run primkit",
    noScripts: "--ignore-scripts",
  },
};

/** Installs them, and gives the environment in which all use npm's registry, as on a desktop. */
export function installManagers(names) {
  // Bun puts its binary in place by a script.
  installFixture(FIXTURE, { runScripts: true });
  if (names.includes("npm 12")) installFixture(NODE_26, { runScripts: true });
  const registry = execFileSync("npm", ["config", "get", "registry"], { encoding: "utf8" }).trim();
  return {
    CI: undefined,
    npm_config_user_agent: undefined,
    npm_config_prefer_offline: "true",
    npm_config_audit: "false",
    npm_config_registry: registry,
    ...(names.includes("Yarn 4") && { YARN_NPM_REGISTRY_SERVER: registry }),
  };
}
