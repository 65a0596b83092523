export interface Position {
  readonly line: number;
  /** Counted from 1, as ESLint does. */
  readonly column: number;
}

/** Why one file could not be handled. Plain data, so that it can leave a worker thread. */
export interface Failure {
  readonly path: string;
  readonly message: string;
  readonly position?: Position | undefined;
  /** The cause befell all the files of a job, and is not this one's own. */
  readonly isShared?: boolean;
}

/** Bad usage, or a reason not to go on. Ends the run with its message and status 2. */
export class Refusal extends Error {
  constructor(
    message: string,
    /** Further lines. */
    readonly details: readonly string[] = [],
  ) {
    super(message);
  }
}

/** A fault of one file. The other files go on. */
export class FileError extends Error {
  constructor(
    message: string,
    readonly position?: Position,
  ) {
    super(message);
  }
}

export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** An error's message, without the code, system call and path that Node wraps around it. */
export function causeOf(error: unknown): string {
  const message = error instanceof Error ? error.message : String(error);
  return /^E[A-Z]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

export function isStackOverflow(error: unknown): boolean {
  return causeOf(error).startsWith("Maximum call stack size");
}

export function failureOf(path: string, error: unknown): Failure {
  if (error instanceof FileError) return { path, message: error.message, position: error.position };
  return { path, message: `primkit failed on this file, which is a bug: ${causeOf(error)}` };
}
