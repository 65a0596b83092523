import { afterAll, beforeAll, expect, inject } from "vitest";
import { Project } from "../project";

export const npx = (app, ...args) => app.exec("npx", ["--no", "--", ...args]);

/** A project, shared by a suite, with `tools`, primkit and its runtime installed as a user would. */
export function installed(tools, source = "tarball") {
  const app = new Project();
  function install(...args) {
    const flags = ["--no-audit", "--no-fund", "--prefer-offline"];
    const { status, stderr } = app.exec("npm", ["install", ...flags, ...args]);
    expect(status, stderr).toBe(0);
  }
  beforeAll(() => {
    app.write({ "package.json": { name: "app", private: true }, ".gitignore": "node_modules\n" });
    install("--save-dev", ...tools);
    install("--save-dev", inject(source));
    expect(npx(app, "primkit", "init")).toMatchObject({ status: 0, stderr: "" });
    install();
    app.commit();
  });
  afterAll(() => app.remove());
  return app;
}
