import type { Observation } from "../../rules/core/project/observations";
import type { Outcome, Proposal } from "../engine/draft";
import type { Finding } from "../engine/findings";
import type { Settings } from "../engine/lint";
import type { Failure } from "../errors";
import type { ProjectSpec } from "../types/assign";

/** What a run does to every file. All here is plain data, so that it can cross threads. */
export interface Task {
  readonly goal: "findings" | "findingsWithFixes" | "rewrite";
  readonly settings: Settings;
  /** Each change is to come with its diff, which the threads can then share the work of. */
  readonly wantsHunks?: boolean;
  /** Each result is to come with what it saw of the disk, for the cache. */
  readonly observes?: boolean;
  /** By file, the `from` of a vendored runtime that this run keeps up to date. */
  readonly vendored: Readonly<Record<string, string>>;
  /** By file, what has been decided of its rewrites. */
  readonly decisions?: ReadonlyMap<string, Decisions>;
}

/** Rewrites go by their ids. */
export interface Decisions {
  /** Each with the reason why it is withdrawn, or with none if it was declined. */
  readonly rejected: ReadonlyMap<string, string | undefined>;
  /** If set, all the others are declined. */
  readonly only?: ReadonlySet<string> | undefined;
}

export interface Job {
  readonly files: readonly string[];
  readonly project?: ProjectSpec;
  /** Leave the files that need types for a later job to take up. */
  readonly triage?: boolean;
}

export interface Change {
  /** Of the content that was read. */
  readonly digest: string;
  readonly bytes: Uint8Array;
  readonly helpers: readonly string[];
  readonly hunks: string | undefined;
}

export interface FileResult {
  readonly path: string;
  readonly isGenerated?: boolean;
  readonly hasClues?: boolean;
  /** It needs types. A check gives what it found without them, in case there are none. */
  readonly isDeferred?: boolean;
  /** Types were asked for, and it had none. */
  readonly isUntyped?: boolean;
  readonly findings?: readonly Finding[];
  readonly outcomes?: readonly Outcome[];
  readonly change?: Change;
  readonly failure?: Failure;
  readonly warnings?: readonly string[];
  /** The files of a project share one list. */
  readonly observed?: readonly Observation[] | undefined;
}

export interface Question {
  readonly path: string;
  readonly proposal: Proposal;
  /** The file's text as it is, and as it would be with this one rewrite. */
  readonly texts: readonly [before: string, after: string];
}

export interface Hooks {
  /** Called as each file's first analysis ends. */
  readonly onFile: () => void;
  readonly ask?: ((question: Question) => Promise<boolean>) | undefined;
}
