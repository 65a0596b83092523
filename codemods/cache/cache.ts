// Results of earlier runs, each with all that it saw of the disk.
import { existsSync } from "node:fs";

import type { Observation } from "../../rules/core/project/observations";
import { digestOf } from "../files/read";
import { stillHolds } from "./questions";

/** What a result is of. */
export interface Key {
  /** A file or folder. The result is dropped once that is gone. */
  readonly path: string;
  readonly name: string;
  /** Whatever else it was made from. A result for other inputs is replaced. */
  readonly inputs?: unknown;
}

interface Entry<Seen> {
  readonly path: string;
  readonly name: string;
  readonly inputs: string;
  readonly value: unknown;
  readonly observed: readonly Seen[];
}

/** Many results share an observation, so each is stored once. */
export interface Contents {
  readonly observations: readonly Observation[];
  readonly entries: readonly Entry<number>[];
}

const idOf = ({ name, path }: Key): string => `${name} ${path}`;
const inputsOf = ({ inputs }: Key): string => (inputs ? digestOf(JSON.stringify(inputs)) : "");

export class Cache {
  isChanged = false;
  readonly #entries = new Map<string, Entry<Observation>>();
  readonly #verdicts = new Map<Observation, boolean>();

  constructor({ observations, entries }: Contents = { observations: [], entries: [] }) {
    for (const entry of entries) {
      const observed = entry.observed.map((index) => observations[index] as Observation);
      this.#entries.set(idOf(entry), { ...entry, observed });
    }
  }

  /** The result, if everything that it saw is still so. */
  get(key: Key): Pick<Entry<Observation>, "value" | "observed"> | undefined {
    const entry = this.#entries.get(idOf(key));
    const holds =
      entry?.inputs === inputsOf(key) && entry.observed.every((each) => this.#holds(each));
    return holds ? entry : undefined;
  }

  /** The value must survive JSON. */
  set(key: Key, value: unknown, observed: readonly Observation[]): void {
    this.#entries.set(idOf(key), { ...key, inputs: inputsOf(key), value, observed });
    this.isChanged = true;
  }

  get contents(): Contents {
    const kept = [...this.#entries.values()].filter(({ path }) => existsSync(path));
    const observations = [...new Set(kept.flatMap(({ observed }) => observed))];
    const indices = new Map(observations.map((observation, index) => [observation, index]));
    const entries = kept.map((entry) => ({
      ...entry,
      observed: entry.observed.map((observation) => indices.get(observation) as number),
    }));
    return { observations, entries };
  }

  #holds(observation: Observation): boolean {
    let verdict = this.#verdicts.get(observation);
    if (verdict === undefined) this.#verdicts.set(observation, (verdict = stillHolds(observation)));
    return verdict;
  }
}
