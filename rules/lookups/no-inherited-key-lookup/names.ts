// What a name says of a key, where no type does.

/** Always taken for a number. */
export const INDEX_NAME = /^(?:i|j|idx|index)$/;

const oneOf = (words: string): RegExp => new RegExp(`^(?:${words.replaceAll(" ", "|")})(?:e?s)?$`);

/** Numbers, and strings that a program makes or checks, which are never words. */
const GENERATED = oneOf(
  "\\w{0,2}id uuid guid identifier hash sha md digest secret cache checksum index idx indice num number count size length " +
    "depth level offset position pos row port date day week month year hour minute time " +
    "timestamp at version url uri href src ip email char character letter initial digit " +
    "page locale fingerprint token path pathname route file filename message",
);
/** Usually one of a few words that the program itself chooses. */
const VOCABULARY = oneOf(
  "type kind status state mode role event hook action method op operator severity priority " +
    "provider platform env environment namespace ns direction side variant " +
    "template format currency country continent language lang color colour table command signal",
);
/** `eventName` and `dateKey` are what their first word says. */
const FILLER = oneOf("name key str string code value iso list array set map");

/** The keys of these are the names that the program's own code registers. */
const REGISTRY = oneOf("event listener handler subscriber callback hook plugin provider");

/** Text that people write. */
const WORD = oneOf(
  "word term tag title heading label text query search keyword slug user username nick nickname " +
    "author topic header param",
);

export function isWordName(name: string): boolean {
  return WORD.test(headOf(name));
}

export function isRegistryName(name: string): boolean {
  return REGISTRY.test(headOf(name));
}

export function isGeneratedName(name: string): boolean {
  return GENERATED.test(headOf(name));
}

export function isVocabularyName(name: string): boolean {
  return VOCABULARY.test(headOf(name));
}

function headOf(name: string): string {
  const words = (name.match(/[A-Z]+s?(?![a-z])|[A-Z]?[a-z]+/g) ?? []).map((word) =>
    word.toLowerCase(),
  );
  return words.findLast((word) => !FILLER.test(word)) ?? "";
}
