import { quote } from "../fl/show.ts";
import { Mismatch, type Type, type } from "./types.ts";

/** One of a few words, in any letter case. `spellings` gives other ways to write some of them. */
export function oneOf<const Word extends string>(
  words: readonly Word[],
  spellings: Readonly<Record<string, Word>> = {},
): Type<Word, "text"> {
  const known = new Map<string, Word>([
    ...words.map((word) => [word, word] as const),
    ...Object.entries(spellings),
  ]);
  const listed = words.map((word) => quote(word)).join(", ");
  return {
    ...type.text,
    wanted: `one of ${listed}`,
    several: `some of ${listed}`,
    read: (value) =>
      (typeof value === "string" && known.get(value.normalize("NFKC").trim().toLowerCase())) ||
      new Mismatch(value),
  };
}
