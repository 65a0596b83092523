import type { Settings } from "../core/file";

/** Checks `settings.primkit` of an ESLint config. */
export function readSettings(value: unknown = {}): Settings {
  if (typeof value !== "object" || value === null) {
    throw new TypeError('settings.primkit must be an object, such as { from: "primkit" }');
  }
  const { from, native } = value as Record<string, unknown>;
  if (from !== undefined && (typeof from !== "string" || from === "")) {
    throw new TypeError("settings.primkit.from must be the name or path of a module");
  }
  if (native !== undefined && typeof native !== "boolean") {
    throw new TypeError("settings.primkit.native must be true or false");
  }
  return { from, native };
}
