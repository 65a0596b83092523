/** The command's exit statuses. */
export const Status = {
  /** Nothing found, or migrated. */
  clean: 0,
  /** Findings, or changes pending in a dry run. */
  found: 1,
  /** Bad usage, a refusal, or a file that could not be read, parsed or written. */
  trouble: 2,
} as const;
export type Status = (typeof Status)[keyof typeof Status];
