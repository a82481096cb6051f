import { FAMILIAR } from "./familiar.ts";

export interface Searchable {
  readonly title: string;
  /** PLaSM names, the main one first. */
  readonly names: readonly string[];
  readonly summary: string;
  readonly keywords?: readonly string[];
  /** 1 if it is made for what is being wired. At -1 it would probably fail, and so comes after the other matches. */
  readonly affinity?: number;
}

/** Both spellings of colour, centre and their like find the same things. */
function plain(text: string): string {
  return text.toLowerCase().replaceAll("colour", "color").replaceAll("centre", "center");
}

/** Lower is better; undefined is no match. */
function rank(
  { title, names, summary, keywords = [], affinity }: Searchable,
  query: string,
): number | undefined {
  const [heading, codes, tags] = [plain(title), names.map(plain), keywords.map(plain)];
  const familiar = [names.at(0) ?? title].flatMap((key) =>
    Object.hasOwn(FAMILIAR, key) ? FAMILIAR[key] : [],
  );
  const words = query.split(/\s+/);
  const hasAll = (text: string): boolean => words.every((word) => ` ${text}`.includes(` ${word}`));
  const tests = [
    heading === query,
    familiar.includes(query),
    codes.includes(query),
    affinity === 1 && hasAll(heading),
    heading.startsWith(query),
    heading.split(" ").includes(query),
    tags.includes(query),
    codes.some((code) => code.startsWith(query)),
    familiar.some((name) => name.startsWith(query)),
    hasAll(heading),
    hasAll([heading, ...tags, ...familiar].join(" ")),
    [heading, ...codes].some((text) => text.includes(query)),
    hasAll([heading, ...codes, ...tags, plain(summary)].join(" ")),
  ];
  return tests.includes(true) ? tests.indexOf(true) : undefined;
}

/** What matches `text` by title, name or purpose, the best first. An empty text keeps all, in order. */
export function search<T extends Searchable>(items: readonly T[], text: string): readonly T[] {
  const query = plain(text.trim());
  if (!query) return items;
  return items
    .flatMap((item) => {
      const score = rank(item, query);
      return score === undefined ? [] : [{ item, score }];
    })
    .sort(
      (a, b) =>
        Number(a.item.affinity === -1) - Number(b.item.affinity === -1) ||
        a.score - b.score ||
        (b.item.affinity ?? 0) - (a.item.affinity ?? 0) ||
        a.item.title.length - b.item.title.length,
    )
    .map(({ item }) => item);
}
