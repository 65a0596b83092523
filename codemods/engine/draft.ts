import { type FileText, fileTextOf } from "../../rules/core/file";
import { editsFor, isSafe, type Rewrite } from "../../rules/core/rewrite";
import { FileError } from "../errors";
import { checkForHost } from "../syntax/host-check";
import { type Dialect, parse, type Parsed } from "../syntax/parse";
import { analyse, type Analysis } from "./analysis";
import { applyEdits, type Edit, OffsetMap, type Span } from "./edits";
import { choiceFor, type Remedy, remedyOf } from "./findings";
import type { BadComment } from "./inline-settings";
import { type Message, rulesThatMayMatch, type Settings, type Site } from "./lint";

/** A rewrite that a pass means to make. It holds no syntax tree. */
export interface Proposal extends Pick<Rewrite, "changes" | "helpers"> {
  readonly id: string;
  readonly message: Message;
  readonly span: Span;
  /** Where the analysis of the same text has the rewrite. */
  readonly site: number;
  readonly choice: number;
}

/** What became of a site. */
export interface Outcome {
  readonly message: Message;
  readonly status: "fixed" | "fixedUnsafely" | "declined" | "withdrawn" | Remedy;
  /** The rewrite that was made, declined or withdrawn. */
  readonly rewrite?: Pick<Proposal, "id" | "helpers">;
  /** Why it was withdrawn. */
  readonly reason?: string | undefined;
}

interface Rejection {
  readonly rewrite: Outcome["rewrite"];
  readonly ruleId: string;
  readonly start: number;
  readonly reason: string | undefined;
}

/** Each pass undoes a level of nesting, so only rules that undo each other's work get this far. */
const PASS_LIMIT = 100;

const keyOf = (ruleId: string, start: number): string => `${ruleId}@${start}`;

/** One file on its way through the passes of a migration. */
export class Draft {
  /** What this pass still means to rewrite, in source order. */
  proposals: readonly Proposal[] = [];
  readonly helpers = new Set<string>();
  badComments: readonly BadComment[] = [];

  readonly path: string;
  #source: FileText;
  /** The edits of each pass so far. */
  readonly #history: OffsetMap[] = [];
  #dialect: Dialect | undefined;
  #rejections = new Map<string, Rejection>();
  #fixed: Outcome[] = [];
  #left: Outcome[] = [];
  /** The edits for a pass's whole proposal, so that the tree can go unless a part is wanted. */
  #planned: { proposals: readonly Proposal[]; edits: readonly Edit[] } | undefined;
  #reopened: Analysis | undefined;
  /** The latest text that was tried, since the next pass is likely to start from it. */
  #tried: { source: FileText; parsed?: Parsed } | undefined;

  constructor(
    source: FileText,
    private readonly settings: Settings,
    private readonly servicesFor?: (path: string) => object,
  ) {
    this.path = source.path;
    this.#source = source;
  }

  get text(): string {
    return this.#source.text;
  }

  get outcomes(): Outcome[] {
    return [...this.#fixed, ...this.#left];
  }

  /** Starts a pass. Of two rewrites that overlap, the later waits for the next, as under ESLint. */
  propose(): void {
    const analysis = this.#analyse();
    const sites = analysis?.sites ?? [];
    if (this.#history.length === 0) this.badComments = analysis?.badComments ?? [];
    this.#left = sites.map((site) => this.#outcomeIfLeft(site));

    let end = -1;
    this.proposals = sites
      .flatMap((site, index) => this.#proposalFor(site, index))
      .filter(({ message, span }) => !this.#rejections.has(keyOf(message.ruleId, span[0])))
      .sort((a, b) => a.span[0] - b.span[0] || a.span[1] - b.span[1])
      .filter(({ span }) => span[0] > end && ((end = span[1]), true));
    if (!analysis || this.proposals.length === 0) return;

    if (this.#history.length >= PASS_LIMIT)
      throw new FileError("keeps changing, which is a bug in primkit");
    this.#dialect = analysis.dialect;
    this.#planned = { proposals: this.proposals, edits: editsOf(analysis, this.proposals) };
  }

  editsFor(proposals: readonly Proposal[]): readonly Edit[] {
    if (proposals.length === 0) return [];
    if (proposals === this.#planned?.proposals) return this.#planned.edits;
    this.#reopened ??= this.#analyse();
    return this.#reopened ? editsOf(this.#reopened, proposals) : [];
  }

  textWith(proposals: readonly Proposal[]): string {
    return applyEdits(this.text, this.editsFor(proposals));
  }

  /** Why the text would no longer parse with these rewrites, if so. */
  syntaxErrorWith(proposals: readonly Proposal[]): string | undefined {
    try {
      const text = this.textWith(proposals);
      const source = fileTextOf(this.path, text);
      this.#tried = { source };
      // The next pass needs the tree. A whole project's trees would be too much to hold, though.
      if (!this.servicesFor && rulesThatMayMatch(source, this.settings).length > 0)
        this.#tried.parsed = parse(text, this.path, undefined, this.#dialect);
      checkForHost(text, this.text, this.path, this.#dialect);
      return undefined;
    } catch (error) {
      if (error instanceof FileError) return `the result ${error.message}`;
      throw error;
    }
  }

  /** Drops a rewrite for good: withdrawn for a reason, or else declined by the user. */
  reject(proposal: Proposal, reason?: string): void {
    const { id, helpers, message, span } = proposal;
    const rejection = { rewrite: { id, helpers }, ruleId: message.ruleId, start: span[0], reason };
    this.#rejections.set(keyOf(rejection.ruleId, rejection.start), rejection);
    this.proposals = this.proposals.filter((other) => other !== proposal);
  }

  /** Ends a pass by making what is left of its proposal. */
  commit(): void {
    const edits = this.editsFor(this.proposals);
    const offsets = new OffsetMap(edits);
    this.#history.push(offsets);
    const text = applyEdits(this.text, edits);
    this.#source =
      this.#tried?.source.text === text ? this.#tried.source : fileTextOf(this.path, text);
    this.#rejections = new Map(
      Array.from(this.#rejections.values(), (rejection) => {
        const start = offsets.forward(rejection.start);
        return [keyOf(rejection.ruleId, start), { ...rejection, start }];
      }),
    );
    for (const proposal of this.proposals) {
      const status = isSafe(proposal) ? "fixed" : "fixedUnsafely";
      const { id, helpers, message } = proposal;
      this.#fixed.push({ message, status, rewrite: { id, helpers } });
      for (const helper of helpers) this.helpers.add(helper);
    }
    this.proposals = [];
    this.#planned = this.#reopened = undefined;
  }

  #analyse(): Analysis | undefined {
    const parsed = this.#tried?.source === this.#source ? this.#tried.parsed : undefined;
    this.#tried = undefined;
    return analyse(
      this.#source,
      this.settings,
      () => parsed ?? parse(this.text, this.path, this.servicesFor?.(this.path)),
    );
  }

  /** Names a rewrite by its place in the first text, so that it is the same whichever others are made. */
  #idOf(ruleId: string, start: number): string {
    let [offset, trail] = [start, ""];
    for (const offsets of this.#history.toReversed()) {
      const depth = offsets.depthInEdit(offset);
      if (depth !== undefined) trail += `+${depth}`;
      offset = offsets.back(offset);
    }
    return keyOf(ruleId, offset) + trail;
  }

  #proposalFor(site: Site, index: number): Proposal[] {
    const choice = choiceFor(site, this.settings.unsafe);
    const rewrite = site.rewrites[choice];
    if (!rewrite) return [];
    const { span, changes, helpers } = rewrite;
    const id = this.#idOf(site.message.ruleId, span[0]);
    return [{ id, message: site.message, span, changes, helpers, site: index, choice }];
  }

  #outcomeIfLeft(site: Site): Outcome {
    const { message, rewrites } = site;
    const start = rewrites[choiceFor(site, this.settings.unsafe)]?.span[0] ?? -1;
    const rejection = this.#rejections.get(keyOf(message.ruleId, start));
    if (!rejection) return { message, status: remedyOf(site) };
    return {
      message,
      status: rejection.reason ? "withdrawn" : "declined",
      rewrite: rejection.rewrite,
      reason: rejection.reason,
    };
  }
}

function editsOf(analysis: Analysis, proposals: readonly Proposal[]): readonly Edit[] {
  return editsFor(
    analysis.file,
    proposals.flatMap(({ site, choice }) => analysis.sites[site]?.rewrites[choice] ?? []),
  );
}
