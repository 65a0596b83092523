/** One of the project's formatters, set up for one file. */
export interface Formatter {
  /** It has a config file, and so is more surely in use than one that is only declared. */
  readonly isConfigured: boolean;
  /** Gives `undefined` if the formatter is told to leave the file alone. */
  format(text: string): Promise<string | undefined> | string | undefined;
}
