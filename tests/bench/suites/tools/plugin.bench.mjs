import { join } from "node:path";
import { ratioOf, ROOT, tool, webpackWorkspace, Workspace } from "./workspace.mjs";

const PLUGINS = {
  primkit: join(ROOT, "dist/rules/index.js"),
  e18e: import.meta.resolve("@e18e/eslint-plugin"),
};

/** The part of an ESLint run, in percent, that its rules took by ESLint's own `--stats`. */
function shareOf(workspace, plugin) {
  workspace.write(
    "eslint.config.mjs",
    `import plugin from ${JSON.stringify(plugin)};
    export default [plugin.configs.recommended, { languageOptions: { sourceType: "commonjs" } }];`,
  );
  const flags = ["--stats", "--no-inline-config", "--format", "json"];
  const { seconds, stdout } = workspace.node(tool("eslint/bin/eslint.js"), ...flags, "webpack/lib");
  const times = JSON.parse(stdout).flatMap(({ stats }) =>
    stats.times.passes.flatMap(({ rules = {} }) => Object.values(rules)),
  );
  const milliseconds = times.reduce((sum, { total }) => sum + total, 0);
  return (100 * milliseconds) / (1000 * seconds);
}

export default [
  {
    work: "the recommended rules on webpack",
    against: "the whole ESLint run",
    atMost: 5,
    measure() {
      const workspace = webpackWorkspace();
      const details = Object.fromEntries(
        Object.entries(PLUGINS).map(([name, plugin]) => [name, shareOf(workspace, plugin)]),
      );
      return { value: details.primkit, unit: "%", details, detailsUnit: "%" };
    },
  },
  {
    work: "loading the plugin",
    against: "an empty module",
    atMost: 40,
    measure() {
      const workspace = new Workspace().write("empty.cjs", "");
      const loading = (path) => () => workspace.node("-e", `require(${JSON.stringify(path)})`);
      const { details } = ratioOf(
        { primkit: loading(PLUGINS.primkit), empty: loading("./empty.cjs") },
        30,
      );
      const value = 1000 * (details.primkit - details.empty);
      return { value, unit: "ms more", details, detailsUnit: "s" };
    },
  },
];
