// A throw-away project in which to run the built command.
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { onTestFinished } from "vitest";

export const ROOT = join(import.meta.dirname, "../..");
export const COMMAND = join(ROOT, "dist/codemods/command/main.js");

/** A safe rewrite that needs no types. */
export const SAFE = "export const squares = Array(3).fill(0).map((_, i) => i * i);\n";
export const SAFE_FIXED = "times(3, (i) => i * i)";
/** A bug, whose fix is unsafe. */
export const UNSAFE = "export const holes = Array(3).map(() => 1);\n";
/** A site that is safe to rewrite only by the type that `./store` gives `groups`. */
export const NEEDS_TYPES = (store = "./store") => `import { groups } from "${store}";

export function add() {
  if (!groups.has("a")) groups.set("a", []);
  groups.get("a")?.push(1);
}
`;
export const STORE = "export const groups = new Map<string, number[]>();\n";
export const TSCONFIG = {
  compilerOptions: { strict: true, target: "es2022", module: "preserve", noEmit: true },
};

const ENVIRONMENT = { ...process.env, NO_COLOR: undefined, FORCE_COLOR: undefined };

export class Project {
  root;

  constructor(parent = tmpdir()) {
    this.root = fs.realpathSync(fs.mkdtempSync(join(parent, "primkit-test-")));
  }

  path(name) {
    return join(this.root, name);
  }

  /** Writes strings and buffers as they are, and anything else as JSON. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const isRaw = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), isRaw ? content : `${JSON.stringify(content, null, 2)}\n`);
    }
    return this;
  }

  link(name, target) {
    fs.mkdirSync(dirname(this.path(name)), { recursive: true });
    fs.symlinkSync(target, this.path(name));
    return this;
  }

  read(name) {
    return fs.readFileSync(this.path(name), "utf8");
  }

  bytes(name) {
    return fs.readFileSync(this.path(name));
  }

  git(...args) {
    const settings = ["user.name=test", "user.email=test@example.invalid", "commit.gpgsign=false"];
    const flags = [...settings, "core.autocrlf=false"].flatMap((setting) => ["-c", setting]);
    return execFileSync("git", [...flags, ...args], {
      cwd: this.root,
      encoding: "utf8",
      stdio: "pipe",
    });
  }

  commit() {
    this.git("init", "-q", "-b", "main");
    this.git("add", "-A");
    this.git("commit", "-qm", "state", "--allow-empty");
    return this;
  }

  exec(program, args, { cwd = ".", env = {}, ...options } = {}) {
    const { status, signal, stdout, stderr, error } = spawnSync(program, args, {
      cwd: this.path(cwd),
      env: { ...ENVIRONMENT, ...env },
      maxBuffer: Infinity,
      ...options,
    });
    if (error) throw error;
    return { status, signal, stdout: String(stdout), stderr: String(stderr), raw: stdout };
  }

  node(args, options) {
    return this.exec(process.execPath, args, options);
  }

  /** Runs the command. A string of arguments is split at its spaces. */
  run(args, options) {
    return this.node([COMMAND, ...(Array.isArray(args) ? args : args.split(" "))], options);
  }

  /** Runs the command on a terminal, which util-linux's `script` provides. */
  runOnTerminal(args, options) {
    const line = `"${process.execPath}" "${COMMAND}" ${args}`;
    return this.exec("script", ["-qec", line, "/dev/null"], {
      ...options,
      env: { TERM: "xterm", ...options?.env },
    });
  }

  /** The findings of `check`, each as "file:line". */
  findings(args = "", options?) {
    const { stdout, stderr } = this.run(`check --format json ${args}`.trim(), options);
    if (!stdout) throw new Error(stderr);
    return JSON.parse(stdout).flatMap(({ filePath, messages }) =>
      messages.map(({ line }) => `${filePath.slice(this.root.length + 1)}:${line}`),
    );
  }

  tsc(...args) {
    return this.node([join(ROOT, "node_modules/typescript/bin/tsc"), ...args]);
  }

  remove() {
    fs.rmSync(this.root, { recursive: true, force: true });
  }
}

export const hasTerminal = spawnSync("script", ["-qec", "true", "/dev/null"]).status === 0;

/** A committed ES module package with the runtime installed and declared, removed when the test ends. */
export function project(files, { runtime = true, git = true } = {}) {
  const made = new Project();
  onTestFinished(() => made.remove());
  made.write({ "package.json": { type: "module" }, ".gitignore": "node_modules\n", ...files });
  if (runtime) {
    made.link("node_modules/primkit", join(ROOT, "runtime"));
    for (const [name, manifest] of Object.entries({ "package.json": { type: "module" }, ...files }))
      if (/(?:^|\/)package\.json$/.test(name) && manifest.constructor === Object)
        made.write({
          [name]: { ...manifest, dependencies: { primkit: "*", ...manifest.dependencies } },
        });
  }
  return git ? made.commit() : made;
}
