import { groupBy } from "../group-by";
import type { Draft, Proposal } from "./draft";
import { lastStartingBy, OffsetMap } from "./edits";

export interface Diagnostic {
  readonly code: number;
  readonly start: number;
  readonly message: string;
}

/** New texts by path, laid over the project as the last pass left it. */
export type Changes = ReadonlyMap<string, string>;

/** What the self-check needs of a type checker. */
export interface Checker {
  /** The files whose diagnostics the changes can alter. */
  affectedBy(changes: Changes): string[];
  diagnosticsOf(path: string, changes: Changes): readonly Diagnostic[];
  /** Has the unchanged project checked anew, as if no rule had asked about it. */
  forgetQueries(): void;
}

/** The rewrites under trial in each file. */
type Trial = ReadonlyMap<Draft, readonly Proposal[]>;

interface Suspect {
  readonly draft: Draft;
  readonly proposal: Proposal;
}

const UNCHANGED: Changes = new Map();

/** The item that makes a prefix of the list fail, given that the whole fails and nothing does not. */
function firstFailing<T>(items: readonly T[], fails: (prefix: T[]) => boolean): T {
  let [passing, failing] = [0, items.length];
  while (failing - passing > 1) {
    const middle = (passing + failing) >>> 1;
    if (fails(items.slice(0, middle))) failing = middle;
    else passing = middle;
  }
  return items[failing - 1] as T;
}

/** Withdraws each rewrite that would keep the file from parsing. */
export function withdrawSyntaxErrors(draft: Draft): void {
  for (let reason; draft.proposals.length && (reason = draft.syntaxErrorWith(draft.proposals));) {
    const culprit = firstFailing(draft.proposals, (some) => !!draft.syntaxErrorWith(some));
    draft.reject(culprit, draft.syntaxErrorWith([culprit]) ?? reason);
  }
}

function trialOf(suspects: readonly Suspect[]): Trial {
  const groups = groupBy(suspects, ({ draft }) => draft);
  return new Map(
    Array.from(groups, ([draft, group]) => [draft, group.map((each) => each.proposal)]),
  );
}

function changesOf(trial: Trial): Changes {
  return new Map(Array.from(trial, ([draft, rewrites]) => [draft.path, draft.textWith(rewrites)]));
}

function holderOf(proposals: readonly Proposal[], offset: number): Proposal | undefined {
  const nearest = lastStartingBy(proposals, offset, ({ span }) => span[0]);
  return nearest && offset < nearest.span[1] ? nearest : undefined;
}

/**
 * The diagnostics that a file has under trial and did not have before. They are matched by code and
 * place: a message may name types differently, and within a rewrite an old error may have moved.
 * The rest are matched by message, since some are said once a file, wherever the checker first looks.
 */
function newDiagnostics(
  path: string,
  trial: Trial,
  changes: Changes,
  checker: Checker,
): Diagnostic[] {
  const after = checker.diagnosticsOf(path, changes);
  if (after.length === 0) return [];
  const [draft, proposals = []] = [...trial].find(([each]) => each.path === path) ?? [];
  const offsets = new OffsetMap(draft?.editsFor(proposals) ?? []);
  const keyOf = (code: number, oldOffset: number): string => {
    const place = offsets.forward(holderOf(proposals, oldOffset)?.span[0] ?? oldOffset);
    return `${code}@${place}`;
  };

  const atPlace = groupBy(checker.diagnosticsOf(path, UNCHANGED), ({ code, start }) =>
    keyOf(code, start),
  );
  const unplaced = after.filter(
    ({ code, start }) => !atPlace.get(keyOf(code, offsets.back(start)))?.pop(),
  );
  const gone = groupBy([...atPlace.values()].flat(), ({ message }) => message);
  return unplaced.filter(({ message }) => !gone.get(message)?.pop());
}

const reasonFor = ({ code, message }: Diagnostic, place = ""): string =>
  `it would add the type error TS${code}${place}: ${message}`;

/** Withdraws the rewrites whose own text, or import, has an error. Tells if there were any. */
function withdrawAtSite(draft: Draft, errors: readonly Diagnostic[], text: string): boolean {
  const { proposals } = draft;
  const offsets = new OffsetMap(draft.editsFor(proposals));
  for (const error of errors) {
    if (!offsets.isNew(error.start)) continue;
    const holder = holderOf(proposals, offsets.back(error.start));
    const word = /^["']|^[\w$]+/.exec(text.slice(error.start, error.start + 100))?.[0] ?? "";
    const needsImport = ({ helpers }: Proposal): boolean =>
      /["']/.test(word) ? helpers.length > 0 : helpers.includes(word);
    for (const culprit of holder ? [holder] : proposals.filter(needsImport))
      if (draft.proposals.includes(culprit)) draft.reject(culprit, reasonFor(error));
  }
  return draft.proposals.length < proposals.length;
}

/** Finds by halving the rewrite that causes an error somewhere else, and withdraws it. */
function withdrawByHalving(path: string, drafts: readonly Draft[], checker: Checker): void {
  const suspectsIn = (draft: Draft): Suspect[] =>
    draft.proposals.map((proposal) => ({ draft, proposal }));
  let error: Diagnostic | undefined;
  const fails = (suspects: readonly Suspect[]): boolean => {
    const trial = trialOf(suspects);
    const [first] = newDiagnostics(path, trial, changesOf(trial), checker);
    error = first ?? error;
    return first !== undefined;
  };

  const own = drafts.filter((draft) => draft.path === path).flatMap(suspectsIn);
  const suspects = [own, drafts.flatMap(suspectsIn)].find((some) => some.length && fails(some));
  if (!suspects || !error) return;
  const { draft, proposal } = firstFailing(suspects, fails);
  draft.reject(proposal, reasonFor(error, draft.path === path ? "" : ` to ${path}`));
}

/** Withdraws each rewrite that would give the project a diagnostic that it did not have. */
export function withdrawTypeErrors(drafts: readonly Draft[], checker: Checker): void {
  for (let round = 0; ; round++) {
    const changing = drafts.filter((draft) => draft.proposals.length > 0);
    const trial: Trial = new Map(changing.map((draft) => [draft, draft.proposals]));
    const changes = changesOf(trial);
    const affected = checker.affectedBy(changes);
    const findFaults = (): { path: string; errors: Diagnostic[] }[] =>
      affected
        .map((path) => ({ path, errors: newDiagnostics(path, trial, changes, checker) }))
        .filter(({ errors }) => errors.length > 0);
    let faults = findFaults();
    if (faults.length > 0 && round === 0) {
      // What a checker reports depends on the order of its work, which must be the same in both.
      checker.forgetQueries();
      for (const path of affected) checker.diagnosticsOf(path, UNCHANGED);
      faults = findFaults();
    }
    if (faults.length === 0) return;

    // An error at a site often causes those further off, so they wait for the next round.
    const settled = faults.filter(({ path, errors }) => {
      const draft = changing.find((each) => each.path === path);
      return draft && withdrawAtSite(draft, errors, changes.get(path) ?? "");
    });
    if (settled.length === 0)
      for (const { path } of faults) withdrawByHalving(path, changing, checker);
    // No rewrite accounts for what is left.
    if (changing.every((draft) => draft.proposals === trial.get(draft))) return;
  }
}
