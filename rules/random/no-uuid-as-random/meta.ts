import { CHECK_TESTS, describeRule } from "../../core/rule";

export const meta = describeRule({
  name: "no-uuid-as-random",
  description: "Disallow cutting up a UUID for its random digits, or using one as a secret",
  preset: "recommended",
  findsBug: true,
  severity: "warn",
  hasFixes: true,
  messages: {
    digits:
      "These {{length}} digits of a UUID hold {{bits}} random bits: a clash is likely among {{clash}} of them. Use {{use}}, or more digits.",
    fixed:
      "Not all of a UUID is random: these {{length}} characters hold {{bits}} random bits, not {{most}}, and a clash is likely among {{clash}} of them. Use {{use}}.",
    anyLength:
      "Not all of a UUID is random: this cut has at most {{length}} characters and {{bits}} random bits, and a clash is likely among {{clash}} of them, or fewer. Use {{use}}.",
    time: "This UUID starts with the time, so these {{length}} characters are not random at all: {{outcome}}. Use {{use}}.",
    mostlyTime:
      "This UUID starts with the time, so this cut holds at most {{bits}} random bits: a clash is likely among {{clash}} that are made at once. Use {{use}}.",
    secret:
      "`{{name}}` is a secret, and a UUID is an identifier, with only 122 random bits. Use randomHex(32).",
  },
  options: CHECK_TESTS,
  clues: ({ text }) =>
    text.includes("randomUUID") ||
    text.includes("uuidv7") ||
    /["']uuid["'/](?<!(?:[,:[]|case)\s*["']uuid.)/.test(text),
});
