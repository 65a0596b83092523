import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

import { causeOf, Refusal } from "../errors";
import { decode } from "./encoding";
import { nearestWith } from "./paths";

export type JsonObject = Readonly<Record<string, unknown>>;

export function isJsonObject(value: unknown): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function readJsonObject(path: string): JsonObject {
  let value: unknown;
  try {
    value = JSON.parse(decode(readFileSync(path)).text);
  } catch (error) {
    throw new Refusal(`${path} cannot be read: ${causeOf(error)}`);
  }
  if (!isJsonObject(value)) throw new Refusal(`${path} does not hold a JSON object.`);
  return value;
}

/** The folder of the package that a file belongs to. */
export function packageOf(file: string): string | undefined {
  return nearestWith("package.json", dirname(file));
}

/** A folder's package.json; empty if it is missing or broken, as in a fixture or a template. */
export function manifestIn(folder: string): JsonObject {
  try {
    return readJsonObject(join(folder, "package.json"));
  } catch {
    return {};
  }
}

/** The folder of eslint-plugin-primkit itself. */
export const OWN_PACKAGE = packageOf(__filename) ?? __dirname;
/** The runtime's sources, which ship with it. */
export const OWN_RUNTIME = join(OWN_PACKAGE, "runtime", "src");
