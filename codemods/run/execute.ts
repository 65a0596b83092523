import { readFileSync } from "node:fs";

import { type FileText, fileTextOf } from "../../rules/core/file";
import { runtimeModuleFor } from "../../rules/core/importing/runtime-module";
import { observe, startObserving } from "../../rules/core/project/observations";
import { watchDisk } from "../cache/questions";
import { analyse } from "../engine/analysis";
import { Draft } from "../engine/draft";
import { findingsOf } from "../engine/findings";
import type { BadComment } from "../engine/inline-settings";
import { rulesThatMayMatch, type Settings } from "../engine/lint";
import { Migration } from "../engine/migration";
import { failureOf, isStackOverflow, Refusal } from "../errors";
import { shownPath } from "../files/paths";
import { digestOf, readSource, type Source } from "../files/read";
import { missingRuntimeOf } from "../files/runtime";
import { keepFormatted } from "../format";
import { byteHunksOf } from "../report/diff";
import { checkSyntax, parse } from "../syntax/parse";
import { TOO_DEEP, tooDeep } from "../syntax/positions";
import type { ProjectSpec } from "../types/assign";
import type { IsPendingRuntime } from "../types/host";
import type { Project } from "../types/project";
import type { Decisions, FileResult, Hooks, Job, Task } from "./job";

/** A file in which a rule may match, with the clues that were found in it. */
interface Candidate extends Source {
  readonly file: FileText;
}

function settingsFor(path: string, task: Task): Settings {
  return { ...task.settings, from: task.vendored[path] ?? task.settings.from };
}

/** A source that needs the rules, or else all there is to say about the file. */
function screen(path: string, task: Task): Candidate | FileResult {
  try {
    const source = readSource(path);
    if (!source) return { path, isGenerated: true };
    const file = fileTextOf(path, source.text);
    if (rulesThatMayMatch(file, task.settings).length > 0) return { ...source, file };
    // Flow is not JavaScript, and there is no call to complain of a file that holds nothing for us.
    if (!source.text.includes("@flow")) checkSyntax(source.text, path);
    return { path };
  } catch (error) {
    return { path, failure: failureOf(path, error) };
  }
}

async function openProject(
  spec: ProjectSpec,
  sources: Source[],
  task: Task,
  emptied: ReadonlySet<string>,
): Promise<Project> {
  const { Project } = await import("../types/project.js");
  const texts = new Map(sources.map(({ path, text }) => [path, text]));
  const isPendingRuntime: IsPendingRuntime = (specifier, importer, resolves) => {
    if (!texts.has(importer)) return false;
    const vendored = task.vendored[importer];
    if (vendored !== undefined) return specifier === runtimeModuleFor(importer, vendored).specifier;
    return !resolves && specifier === missingRuntimeOf(importer, task.settings.from);
  };
  return new Project(spec, texts, emptied, isPendingRuntime, task.goal === "rewrite");
}

function warningsOf(path: string, badComments: readonly BadComment[] = []): string[] {
  return badComments.map(
    ({ line, cause }) => `${shownPath(path)}:${line} has a setting that is ignored: ${cause}`,
  );
}

function check(
  { path, text, file }: Candidate,
  task: Task,
  services: object | undefined,
): FileResult {
  try {
    const analysis = analyse(file, task.settings, () => parse(text, path, services));
    return {
      path,
      findings: analysis && findingsOf(analysis, task.goal === "findingsWithFixes"),
      warnings: warningsOf(path, analysis?.badComments),
    };
  } catch (error) {
    return { path, failure: failureOf(path, error) };
  }
}

/** Most files with a clue never ask for the checker, and so need no project. */
function checkUnlessTyped(source: Candidate, task: Task): FileResult {
  let isDeferred = false;
  const services = {
    get program() {
      isDeferred = true;
      return undefined;
    },
  };
  const result = check(source, task, services);
  return { ...result, hasClues: true, isDeferred };
}

/** Each file is done with before the next is read. */
function checkSingly({ files, triage }: Job, task: Task, hooks: Hooks): FileResult[] {
  return files.map((path) => {
    const { value, observed } = observe((): FileResult => {
      const screened = screen(path, task);
      if (!("text" in screened)) return screened;
      return triage ? checkUnlessTyped(screened, task) : check(screened, task, undefined);
    });
    if (!value.isDeferred) hooks.onFile();
    return { ...value, observed };
  });
}

function follow(draft: Draft, decisions: Decisions | undefined): void {
  if (!decisions) return;
  const { rejected, only } = decisions;
  for (const proposal of draft.proposals)
    if (rejected.has(proposal.id) || only?.has(proposal.id) === false)
      draft.reject(proposal, rejected.get(proposal.id));
}

async function askAbout(draft: Draft, ask: NonNullable<Hooks["ask"]>): Promise<void> {
  for (const proposal of draft.proposals) {
    const texts = [draft.text, draft.textWith([proposal])] as const;
    if (!(await ask({ path: draft.path, proposal, texts }))) draft.reject(proposal);
  }
}

async function resultOf(source: Source, draft: Draft, task: Task): Promise<FileResult> {
  const { path, outcomes } = draft;
  const warnings = warningsOf(path, draft.badComments);
  if (draft.text === source.text) return { path, outcomes, warnings };
  try {
    const { text, warning } = await keepFormatted(path, source.text, draft.text);
    const encoded = source.encode(text);
    const change = {
      digest: digestOf(source.bytes),
      bytes: new Uint8Array(encoded),
      helpers: [...draft.helpers],
      hunks: task.wantsHunks ? byteHunksOf(source.bytes, encoded) : undefined,
    };
    return { path, outcomes, change, warnings: warnings.concat(warning ?? []) };
  } catch (error) {
    return { path, failure: failureOf(path, error) };
  }
}

async function migrate(
  sources: Candidate[],
  task: Task,
  project: Project | undefined,
  { onFile, ask }: Hooks,
): Promise<FileResult[]> {
  const files = sources.map((source) => {
    const { path, file } = source;
    return { source, draft: new Draft(file, settingsFor(path, task), project?.servicesFor) };
  });
  const migration = new Migration(
    files.map(({ draft }) => draft),
    project,
  );
  for (let goesOn = migration.propose(onFile); goesOn; goesOn = migration.propose()) {
    for (const draft of migration.active) follow(draft, task.decisions?.get(draft.path));
    if (ask) for (const draft of migration.active) await askAbout(draft, ask);
    migration.commit();
  }

  const results: FileResult[] = [];
  for (const { source, draft } of files) {
    const failure = migration.failures.find(({ path }) => path === source.path);
    results.push(failure ? { path: source.path, failure } : await resultOf(source, draft, task));
  }
  return results;
}

async function analyseAll(
  sources: Candidate[],
  task: Task,
  project: Project | undefined,
  hooks: Hooks,
): Promise<FileResult[]> {
  if (task.goal === "rewrite") return migrate(sources, task, project, hooks);
  return sources.map((source) => {
    const result = check(source, task, project?.servicesFor(source.path));
    hooks.onFile();
    return result;
  });
}

/** A stack overflow spoils the checker, so the project starts afresh without the file at fault. */
async function analyseProject(
  spec: ProjectSpec,
  sources: Candidate[],
  task: Task,
  hooks: Hooks,
): Promise<FileResult[]> {
  const emptied = new Set<string>();
  for (;;) {
    const rest = sources.filter(({ path }) => !emptied.has(path));
    const project = await openProject(spec, rest, task, emptied);
    let culprit: string | undefined;
    try {
      const results = await analyseAll(rest, task, project, hooks);
      const overflowed = results.find(({ failure }) => failure?.message === TOO_DEEP);
      culprit = overflowed && project.recoverFromOverflow(overflowed.path);
      if (culprit === undefined) return [...results, ...Array.from(emptied, asTooDeep)];
    } catch (error) {
      culprit = isStackOverflow(error) ? project.recoverFromOverflow() : undefined;
      if (culprit === undefined || emptied.has(culprit)) throw error;
    }
    emptied.add(culprit);
  }
}

function asTooDeep(path: string): FileResult {
  return { path, failure: failureOf(path, tooDeep(readFileSync(path, "utf8"))) };
}

async function analyseTogether(job: Job, task: Task, hooks: Hooks): Promise<FileResult[]> {
  const results: FileResult[] = [];
  const sources: Candidate[] = [];
  for (const path of job.files) {
    const screened = screen(path, task);
    if (!("text" in screened)) {
      results.push(screened);
      hooks.onFile();
    } else if (job.triage) results.push({ path, hasClues: true, isDeferred: true });
    else sources.push(screened);
  }
  if (sources.length === 0) return results;

  try {
    return results.concat(
      await (job.project
        ? analyseProject(job.project, sources, task, hooks)
        : analyseAll(sources, task, undefined, hooks)),
    );
  } catch (error) {
    if (error instanceof Refusal) throw error;
    return results.concat(sources.map(({ path }) => ({ path, failure: failureOf(path, error) })));
  }
}

/** Does one job, on whichever thread. It writes nothing. */
export async function execute(job: Job, task: Task, hooks: Hooks): Promise<FileResult[]> {
  if (task.observes) watchDisk();
  if (task.goal !== "rewrite" && !job.project) return checkSingly(job, task, hooks);
  const stop = startObserving();
  const results = await analyseTogether(job, task, hooks);
  const observed = stop();
  return results.map((result) => ({ ...result, observed }));
}
