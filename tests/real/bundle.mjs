// Bundles a sizeable application with the webpack in the current folder, and prints each file's hash.
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";

const webpack = createRequire(resolve("package.json"))("./lib");
const app = resolve("../app");
const output = join(app, "dist");

const SOURCES = {
  "main.js": `
    import { Scene, WebGLRenderer } from "three/src/Three.js";
    import { createRoot } from "react-dom/client";
    import "@blueprintjs/core/lib/css/blueprint.css";
    console.log(new Scene(), WebGLRenderer, createRoot);
    import("zod").then(({ z }) => console.log(z.string()));
    import("./forms.js").then(console.log);
    new Worker(new URL("./worker.js", import.meta.url));`,
  "forms.js": 'export { Button, Dialog, Tree } from "@blueprintjs/core";',
  "worker.js": 'import { Vector3 } from "three/src/Three.js"; postMessage(new Vector3());',
  "admin.js": `
    import { runSync, succeed } from "effect/Effect";
    import * as mini from "zod/mini";
    console.log(runSync(succeed(mini.string())));
    import("./forms.js").then(console.log);`,
};

mkdirSync(app, { recursive: true });
rmSync(output, { recursive: true, force: true });
for (const [name, text] of Object.entries(SOURCES)) writeFileSync(join(app, name), text);

const config = {
  mode: process.argv[2],
  context: app,
  entry: { main: "./main.js", admin: "./admin.js" },
  output: { path: output, filename: "[name].[contenthash].js" },
  devtool: "source-map",
  experiments: { css: true },
  optimization: { splitChunks: { chunks: "all" }, runtimeChunk: "single" },
  performance: false,
};

webpack(config, (error, stats) => {
  if (error || stats.hasErrors()) throw error ?? new Error(stats.toString("errors-only"));
  const hashOf = (name) =>
    createHash("sha256")
      .update(readFileSync(join(output, name)))
      .digest("hex");
  const files = Object.fromEntries(readdirSync(output).map((name) => [name, hashOf(name)]));
  console.log(JSON.stringify({ modules: stats.compilation.modules.size, files }));
});
