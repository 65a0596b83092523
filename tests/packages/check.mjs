// `npm run check:packages`: checks both packages as they would be published.
import { execSync, spawnSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { installFixture } from "../../scripts/install-fixture.mjs";

const root = join(import.meta.dirname, "../..");

function check(script, ...args) {
  const command = [join(import.meta.dirname, "node_modules", script), ...args];
  const { status } = spawnSync(process.execPath, command, { cwd: root, stdio: "inherit" });
  console.log(`${status === 0 ? "passed" : "FAILED"}: ${script} ${args.join(" ")}`);
  if (status !== 0) process.exitCode = 1;
}

installFixture(import.meta.dirname);

const tarballs = mkdtempSync(join(tmpdir(), "primkit-packages-"));
try {
  execSync(`npm pack . ./runtime --loglevel=error --pack-destination "${tarballs}"`, { cwd: root });
  for (const name of readdirSync(tarballs)) {
    check("publint/src/cli.js", "--strict", join(tarballs, name));
    check("@arethetypeswrong/cli/dist/index.js", join(tarballs, name));
  }
} finally {
  rmSync(tarballs, { recursive: true });
}

// The runtime's declarations must compile on every TypeScript and lib that users may have.
for (const typescript of ["typescript-oldest", "typescript-newest"]) {
  for (const lib of ["es2022", "esnext"])
    check(`${typescript}/bin/tsc`, "--project", "tests/packages", "--lib", lib);
}

// A vendored copy of the source is compiled under the user's own lib.
for (const lib of ["es2020", "esnext"])
  check("typescript-newest/bin/tsc", "--project", "runtime", "--noEmit", "--lib", lib);
