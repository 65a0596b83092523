import { symlinkSync } from "node:fs";
import { PRIMKIT, ratioOf, tool, webpackWorkspace, Workspace } from "./workspace.mjs";

const EFFECT_OPTIONS = {
  strict: true,
  exactOptionalPropertyTypes: true,
  target: "es2022",
  lib: ["es2022", "dom", "dom.iterable"],
  module: "nodenext",
  skipLibCheck: true,
  noEmit: true,
};

/** The options that webpack is formatted with. Its package leaves the config out. */
const WEBPACK_STYLE = { useTabs: true, trailingComma: "none" };

export default [
  {
    work: "check --no-types on webpack",
    against: "ESLint with no rules",
    target: 2,
    measure() {
      const workspace = webpackWorkspace().write(
        "eslint.config.mjs",
        'export default [{ languageOptions: { sourceType: "commonjs" } }];',
      );
      return ratioOf({
        eslint: () =>
          workspace.node(tool("eslint/bin/eslint.js"), "--no-inline-config", "webpack/lib"),
        primkit: () => workspace.primkit("check --no-types webpack/lib"),
      });
    },
  },
  {
    work: "migrate --no-types --dry-run on webpack",
    against: "jscodeshift parsing and printing",
    target: 3,
    measure() {
      const transform = "module.exports = (file, api) => api.jscodeshift(file.source).toSource();";
      const workspace = webpackWorkspace().write("reprint.cjs", transform);
      const bin = tool("jscodeshift/bin/jscodeshift.js");
      return ratioOf({
        jscodeshift: () => workspace.node(bin, "--dry", "-t", "reprint.cjs", "webpack/lib"),
        primkit: () => workspace.primkit("migrate --no-types --dry-run webpack/lib"),
      });
    },
  },
  {
    work: "migrate --no-types --dry-run on webpack with Prettier",
    against: "the same without",
    measure() {
      const [plain, formatted] = [
        webpackWorkspace(),
        webpackWorkspace().write(".prettierrc", WEBPACK_STYLE),
      ];
      symlinkSync(tool("prettier"), formatted.path("node_modules/prettier"));
      const args = "migrate --no-types --dry-run webpack/lib";
      return ratioOf({ without: () => plain.primkit(args), with: () => formatted.primkit(args) });
    },
  },
  {
    work: "typed migrate of effect, self-check included",
    against: "tsc --noEmit",
    atMost: 1.5,
    measure() {
      const workspace = new Workspace()
        .write("package.json", { type: "module" })
        .write("tsconfig.json", { compilerOptions: EFFECT_OPTIONS, include: ["src"] });
      const afresh = () => workspace.copy("effect/src", "src");
      const tsc = tool("typescript/bin/tsc");
      return ratioOf({
        primkit: () => afresh().primkit("migrate --allow-dirty src"),
        tsc: () => afresh().node(tsc, "--noEmit"),
      });
    },
  },
  {
    work: "--help",
    against: "node -e 0",
    atMost: 3,
    measure() {
      const workspace = new Workspace();
      return ratioOf(
        { primkit: () => workspace.node(PRIMKIT, "--help"), node: () => workspace.node("-e", "0") },
        30,
      );
    },
  },
];
