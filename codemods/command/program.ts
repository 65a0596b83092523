import { Command, Option } from "commander";

import { manifestIn, OWN_PACKAGE } from "../files/manifest";
import type { Flags } from "./options";
import { Status } from "./status";

const EXIT_STATUSES = `
Exit status:
  0  nothing found, or migrated
  1  findings (check), or changes pending (--dry-run)
  2  bad usage, a refusal, or a file that could not be read, parsed or written`;

const examples = (...lines: string[]): string =>
  `\nExamples:\n${lines.map((line) => `  primkit ${line}\n`).join("")}${EXIT_STATUSES}`;

const addNames = (list: string, earlier: string[] = []): string[] => [
  ...earlier,
  ...list.split(/[\s,]+/).filter(Boolean),
];

function onFiles(command: Command): Command {
  return command
    .argument("[paths...]", "files, folders or glob patterns (default: this folder)")
    .option("--preset <name>", "recommended (the default), strict or all")
    .option("--only <rules>", "run just these rules, separated by commas", addNames)
    .option("--skip <rules>", "leave these rules out", addNames)
    .addOption(new Option("--types", "start the type checker after all").hideHelp())
    .option("--no-types", "do not start the type checker")
    .option("--since <ref>", "only files changed since a git ref")
    .option("--shard <i/n>", "only the i-th of n parts, for a CI matrix");
}

/** The command line. Each command's code is loaded only when it runs, which keeps --help quick. */
export function createProgram(finish: (status: Status) => void): Command {
  const program = new Command("primkit")
    .description("Finds hand-rolled collection, sequence and random code, and rewrites it safely.")
    .version(String(manifestIn(OWN_PACKAGE).version), "-v, --version")
    .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? Status.clean : Status.trouble))
    .addHelpText(
      "after",
      examples(
        "check src                 see what there is",
        "migrate src --dry-run     see the diff",
        "migrate src               make the safe rewrites",
        "rules no-double-lookup    read about a rule",
      ),
    );

  onFiles(program.command("check").description("report; writes no source file"))
    .option("--format <name>", "pretty (the default), json, sarif or github")
    .option("--statistics", "only the counts by rule: safe, unsafe, by hand")
    .option("--baseline <file>", "fail only on findings that are not in this file")
    .option("--update-baseline", "write the present findings to the baseline")
    .option("--cache", "reuse the results that nothing has changed for")
    .addOption(new Option("--no-cache", "do not use the cache after all").hideHelp())
    .addOption(
      new Option(
        "--cache-location <dir>",
        "where to keep .primkit-cache/ (default: this folder)",
      ).implies({ cache: true }),
    )
    .addHelpText(
      "after",
      examples(
        "check src --preset strict --statistics",
        "check --baseline primkit-baseline.json --update-baseline",
        "check --baseline primkit-baseline.json --format github --shard 1/4",
        "check --since origin/main",
      ),
    )
    .action(async (paths: string[], flags: Flags) => {
      const { check } = await import("./check.js");
      finish(await check(paths, flags));
    });

  onFiles(program.command("migrate").description("rewrite"))
    .option("--dry-run", "print a diff that `git apply` takes; write nothing")
    .option("--unsafe", "also apply the fixes that change behaviour")
    .option("--interactive", "show each fix and ask")
    .addOption(
      new Option(
        "--verify <command>",
        "run this check before and after; withdraw the rewrites that fail it",
      ).conflicts("dryRun"),
    )
    .option("--allow-dirty", "go on though git could not undo the changes")
    .option("--from <module>", "import the runtime from there")
    .addOption(
      new Option(
        "--vendor [dir]",
        "copy the helpers in use into each package: no new dependency",
      ).conflicts("from"),
    )
    .option("--native", "emit ES2026 map.getOrInsertComputed(…) where that is exact")
    .addHelpText(
      "after",
      examples(
        "migrate src --dry-run > primkit.diff",
        'migrate src --verify "npm test"',
        "migrate src --only no-double-lookup",
        "migrate src --unsafe --interactive",
        "migrate --vendor",
      ),
    )
    .action(async (paths: string[], flags: Flags) => {
      const { migrate } = await import("./migrate.js");
      finish(await migrate(paths, flags));
    });

  program
    .command("init")
    .description("make the runtime a dependency, and add the preset to ESLint's config")
    .option("--dry-run", "show what would change; write nothing")
    .option("--preset <name>", "recommended (the default), strict or all")
    .addOption(new Option("--types", "start the type checker after all").hideHelp())
    .option("--no-types", "do not start the type checker")
    .option("--allow-dirty", "go on though git could not undo a change to a vendored copy")
    .addHelpText("after", examples("init --dry-run", "init"))
    .action(async (flags: Flags) => {
      const { init } = await import("./init.js");
      finish(await init(flags));
    });

  program
    .command("rules")
    .description("list the rules, or explain one")
    .argument("[rule]", "the rule to explain")
    .action(async (rule: string | undefined) => {
      const { explainRule, listRules } = await import("./rules.js");
      process.stdout.write(rule === undefined ? listRules() : explainRule(rule));
    });

  return program;
}
