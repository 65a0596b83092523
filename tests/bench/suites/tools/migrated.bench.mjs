import { ratioOf, Workspace } from "./workspace.mjs";

// Without the minimizer, which is not webpack's code and would hide a difference.
const BUILD = `const webpack = require(process.argv[2]);
const config = {
  mode: "production",
  entry: ["./node_modules/three/src/Three.js", "./node_modules/effect/dist/esm/index.js"],
  output: { path: __dirname + "/out", library: "all" },
  optimization: { minimize: false },
  performance: false,
};
webpack(config, (error, stats) => {
  if (!error && !stats.hasErrors()) return;
  console.error(error ?? stats.toString("errors-only"));
  process.exitCode = 2;
});
`;

export default [
  {
    work: "migrated webpack bundling three and effect",
    against: "the original",
    atMost: 1.03,
    measure() {
      const workspace = new Workspace()
        .copy("webpack", "original")
        .copy("webpack", "migrated")
        .write("build.cjs", BUILD);
      workspace.primkit("migrate --allow-dirty migrated/lib");
      const build = (name) => () => workspace.node("build.cjs", `./${name}`);
      return ratioOf({ migrated: build("migrated"), original: build("original") }, 7);
    },
  },
];
