import { afterAll, beforeAll, expect, inject } from "vitest";
import { Project } from "../project";

/** A project, shared by a suite, with both packages and `tools` installed as a user would. */
export function installed(tools, source = "tarballs") {
  const app = new Project();
  beforeAll(() => {
    const { plugin, runtime } = inject(source);
    app.write({ "package.json": { name: "app", private: true }, ".gitignore": "node_modules\n" });
    for (const args of [["--save-dev", ...tools], [runtime], ["--save-dev", plugin]]) {
      const { status, stderr } = app.exec("npm", [
        "install",
        "--no-audit",
        "--no-fund",
        "--prefer-offline",
        ...args,
      ]);
      expect(status, stderr).toBe(0);
    }
    app.commit();
  });
  afterAll(() => app.remove());
  return app;
}

export const npx = (app, ...args) => app.exec("npx", ["--no", "--", ...args]);
