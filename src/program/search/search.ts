// Tiered text search: an item's rank is the first of an ordered list of tests that it passes. Linear in the text searched.
import { shortTitle } from "../node-title.ts";
import { FAMILIAR_NAMES } from "./familiar-names.ts";

export interface Searchable {
  readonly title: string;
  /** PLaSM names, the main one first. */
  readonly names: readonly string[];
  readonly summary: string;
  readonly keywords?: readonly string[];
  readonly group?: string;
  /** 1 if it is made for what is being wired. At -1 it would probably fail, and so comes after the other matches. */
  readonly affinity?: number;
  /** It takes what is being wired only because it takes anything. From a shape, "subtract" then means Difference. */
  readonly takesAnything?: boolean;
}

/** Without case, accents or what joins words, and in one spelling: `linear_extrude()` is `linear extrude`. */
function normalized(text: string): string {
  return text
    .normalize("NFD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/(?<=[\p{L}\d])[-_](?=[\p{L}\d])|[(),]/gu, " ")
    .replaceAll("colour", "color")
    .replaceAll("centre", "center")
    .replace(/\s+/g, " ")
    .trim();
}

const STOP_WORDS = new Set("a an the of to in into on out with and how do i it make my some".split(" "));

/** The start that a word shares with its other forms: `copies` finds `copy`, and `rounding` finds `rounds`. */
const stemOf = (word: string): string => word.replace(/(?<=\p{L}{3})(ies|ing|ed|es|s|y)$/u, "");

interface Query {
  readonly text: string;
  readonly stems: readonly string[];
}

function queryOf(typed: string): Query {
  const text = normalized(typed) || typed.trim();
  const words = text.split(" ");
  const telling = words.filter((word) => !STOP_WORDS.has(word));
  return { text, stems: (telling.length > 0 ? telling : words).map(stemOf) };
}

/** From the best match to the weakest. */
const TIERS = [
  "title",
  "familiar name",
  "short title",
  "name",
  "made for the wire",
  "title's start",
  "title's word",
  "keyword",
  "name's start",
  "familiar name's start",
  "words in the title",
  "words in the keywords",
  "part of a name",
  "words in the summary",
  "some words",
] as const;

export type Tier = (typeof TIERS)[number];

interface Match<T> {
  readonly item: T;
  readonly tier: number;
  /** Within a tier, more is better. */
  readonly weight: number;
}

/** An item's texts, normalized. `labels` has all its words but the names and the summary, and `everything` those too. */
interface Texts {
  readonly title: string;
  readonly short: string;
  readonly names: readonly string[];
  readonly keywords: readonly string[];
  readonly familiar: readonly string[];
  readonly labels: string;
  readonly everything: string;
}

const textCache = new WeakMap<Searchable, Texts>();

function textsOf(item: Searchable): Texts {
  const cached = textCache.get(item);
  if (cached) return cached;
  const [title, short] = [item.title, shortTitle(item.title)].map(normalized);
  const [names, keywords] = [item.names.map(normalized), (item.keywords ?? []).map(normalized)];
  const familiar = FAMILIAR_NAMES.get(item.names.at(0) ?? item.title) ?? [];
  const labels = [title, ...keywords, ...familiar].join(" ");
  const everything = [labels, ...names, normalized(item.summary), item.group ?? ""].join(" ");
  const texts = { title, short, names, keywords, familiar, labels, everything };
  textCache.set(item, texts);
  return texts;
}

function match<T extends Searchable>(item: T, { text, stems }: Query): Match<T> | undefined {
  const { title, short, names, keywords, familiar, labels, everything } = textsOf(item);
  const countIn = (words: string): number => stems.filter((stem) => ` ${words}`.includes(` ${stem}`)).length;
  const hasAll = (words: string): boolean => countIn(words) === stems.length;
  const isSentence = stems.length > 1 && item.names.length > 0 && /^[\p{L} ]+$/u.test(text);
  const passes: Record<Tier, boolean> = {
    title: title === text && !item.takesAnything,
    "familiar name": familiar.includes(text),
    "short title": short === text,
    name: names.includes(text) || names.includes(text.replaceAll(" ", "")),
    "made for the wire": item.affinity === 1 && hasAll(title),
    "title's start": title.startsWith(text),
    "title's word": title.split(" ").includes(text),
    keyword: keywords.includes(text),
    "name's start": names.some((name) => name.startsWith(text)),
    "familiar name's start": familiar.some((name) => name.startsWith(text)),
    "words in the title": hasAll(title),
    "words in the keywords": hasAll(labels),
    "part of a name": [title, ...names].some((name) => name.includes(text)),
    "words in the summary": hasAll(everything),
    "some words": isSentence && countIn(labels) > 0 && 2 * countIn(everything) >= stems.length,
  };
  const tier = TIERS.findIndex((each) => passes[each]);
  if (tier < 0) return undefined;
  // A request leads with its verb, so "hollow out a box" is more about hollowing than about boxes.
  const hasVerb = ` ${labels}`.includes(` ${stems[0]}`);
  const weight = countIn(labels) + countIn(everything) + Number(hasVerb) + Number(title.includes(text));
  // A node that has familiar names is an everyday one.
  return { item, tier, weight: 2 * weight + Number(familiar.length > 0) };
}

/** What matches `text` by title, name or purpose as far down as `weakest`, the best first. An empty text keeps all. */
export function search<T extends Searchable>(
  items: readonly T[],
  text: string,
  weakest: Tier = "some words",
): readonly T[] {
  if (!text.trim()) return items;
  const query = queryOf(text);
  const matches = items
    .flatMap((item) => match(item, query) ?? [])
    .filter(({ tier }) => tier <= TIERS.indexOf(weakest));
  const whole = matches.filter(({ tier }) => TIERS[tier] !== "some words");
  return (whole.length > 0 ? whole : matches)
    .sort(
      (a, b) =>
        Number(a.item.affinity === -1) - Number(b.item.affinity === -1) ||
        a.tier - b.tier ||
        (b.item.affinity ?? 0) - (a.item.affinity ?? 0) ||
        b.weight - a.weight ||
        a.item.title.length - b.item.title.length,
    )
    .map(({ item }) => item);
}
