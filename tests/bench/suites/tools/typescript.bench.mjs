// The command on TypeScript application code: tldraw and react-admin, over 2,000 files, as one project.
import { join } from "node:path";
import { peakOf, ratioOf, ROOT, tool, Workspace } from "./workspace.mjs";

const CORPUS = join(ROOT, "tests/bench/corpus");
const PACKAGES = ["tldraw", "@tldraw/editor", "@tldraw/tlschema", "ra-core", "ra-ui-materialui"];
const OXLINT = [join(CORPUS, "node_modules/oxlint/bin/oxlint"), "src"];
const TSC = [tool("typescript/bin/tsc"), "--noEmit"];
/** Short runs need more rounds for the fastest to be a quiet one. */
const ROUNDS = 5;

const compilerOptions = {
  strict: true,
  target: "es2022",
  module: "preserve",
  jsx: "react-jsx",
  types: [],
  skipLibCheck: true,
  noEmit: true,
  paths: Object.fromEntries(PACKAGES.map((name) => [name, [`./src/${name}/index.ts`]])),
};

function corpusIn(...folders) {
  const workspace = new Workspace(CORPUS)
    .write("package.json", { private: true, type: "module" })
    .write("tsconfig.json", { compilerOptions, include: ["src"] });
  for (const folder of folders)
    for (const name of PACKAGES) workspace.copy(`${name}/src`, `${folder}/${name}`);
  return workspace;
}

function besideOxlint(args) {
  const workspace = corpusIn("src");
  // This fills the cache, if there is one.
  workspace.primkit(args);
  return ratioOf(
    { primkit: () => workspace.primkit(args), oxlint: () => workspace.node(...OXLINT) },
    ROUNDS,
  );
}

export default [
  {
    work: "check --no-types",
    against: "oxlint",
    atMost: 8,
    measure: () => besideOxlint("check --no-types src"),
  },
  {
    work: "check --no-types --cache, a second time",
    against: "oxlint",
    atMost: 3,
    measure: () => besideOxlint("check --no-types --cache src"),
  },
  {
    work: "typed check",
    against: "tsc --noEmit",
    atMost: 0.5,
    measure() {
      const workspace = corpusIn("src");
      return ratioOf(
        { primkit: () => workspace.primkit("check src"), tsc: () => workspace.node(...TSC) },
        1,
      );
    },
  },
  {
    work: "memory of a typed check",
    against: "tsc --noEmit",
    atMost: 100,
    measure() {
      const workspace = corpusIn("src");
      const details = {
        primkit: peakOf(workspace, (...flags) => workspace.primkit("check src", ...flags))
          .megabytes,
        tsc: peakOf(workspace, (...flags) => workspace.node(...flags, ...TSC)).megabytes,
      };
      return {
        value: (100 * details.primkit) / details.tsc,
        unit: "%",
        details,
        detailsUnit: "MB",
      };
    },
  },
  {
    work: "check --no-types on ten copies",
    against: "one copy",
    atMost: 11,
    measure() {
      const workspace = corpusIn(...Array.from({ length: 10 }, (_, index) => `src/${index}`));
      return ratioOf(
        {
          ten: () => workspace.primkit("check --no-types src"),
          one: () => workspace.primkit("check --no-types src/0"),
        },
        1,
      );
    },
  },
];
