// PLaSM for CodeMirror: colours from the real lexer, completion from the catalogue, faults from the real parser.
import {
  autocompletion,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from "@codemirror/autocomplete";
import { type Diagnostic, linter } from "@codemirror/lint";
import type { Extension, Text } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView } from "@codemirror/view";
import { PlasmError, type Place } from "../../fl/error.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { type LibraryLoader, parse } from "../../program/parse.ts";
import { callForm } from "../../program/reference.ts";
import { libraryMeaning } from "../../program/resolve.ts";
import { KEYWORDS, type Token, tokenize } from "../../program/tokens.ts";

function classOf(token: Token, before: Token | undefined, catalogue: Catalogue): string | undefined {
  if (token.kind !== "name")
    return ["keyword", "number", "string", "comment"].includes(token.kind) ? token.kind : undefined;
  if (before?.kind === "keyword" && before.text === "DEF") return "definition";
  // Case never matters to the language, but a name in lower case is nearly always the user's own.
  return !/^\p{Ll}/u.test(token.text) && libraryMeaning(token.text, catalogue) ? "library" : undefined;
}

function colours(text: Text, catalogue: Catalogue): DecorationSet {
  const ranges = tokenize(text.toString()).flatMap((token, index, tokens) => {
    const name = classOf(token, tokens[index - 1], catalogue);
    return name ? [Decoration.mark({ class: `token-${name}` }).range(token.from, token.to)] : [];
  });
  return Decoration.set(ranges);
}

const libraryCompletions = (catalogue: Catalogue): Completion[] => [
  ...[...KEYWORDS].map((label) => ({ label })),
  ...catalogue.definitions.flatMap((definition) =>
    [definition.name, ...(definition.aliases ?? [])].map((label) => ({
      label,
      detail: definition.title,
      info: `${callForm(definition)}\n${definition.summary}`,
    })),
  ),
];

function complete(
  { state, pos, explicit }: CompletionContext,
  catalogue: Catalogue,
): CompletionResult | null {
  const tokens = tokenize(state.doc.toString());
  const current = tokens.find(({ from, to }) => from < pos && pos <= to);
  if (current?.kind !== "name" && !explicit) return null;
  const own = tokens.filter(
    (token) => token.kind === "name" && token !== current && !/^[A-Z\d]+$/.test(token.text),
  );
  const options = [...new Set(own.map(({ text }) => text))].map((label): Completion => ({
    label,
    boost: 10,
  }));
  return {
    from: current?.kind === "name" ? current.from : pos,
    options: [...options, ...libraryCompletions(catalogue)],
    validFor: /^[\w?!]*$/,
  };
}

function faults({ state }: EditorView, catalogue: Catalogue, load: LibraryLoader): Diagnostic[] {
  // A place in a loaded file is no place in this text.
  const span = (place?: Place): { from: number; to: number } =>
    place && !place.file ? { from: place.from, to: place.to } : { from: 0, to: 0 };
  try {
    const { warnings } = parse(state.doc.toString(), catalogue, load);
    return warnings.map(({ message, place }) => ({ ...span(place), severity: "warning", message }));
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    return [
      {
        ...span(error.blame.place),
        severity: "error",
        message: error.blame.place?.file ? error.message : error.detail,
      },
    ];
  }
}

export const plasm = (catalogue: Catalogue, load: LibraryLoader): Extension => [
  EditorView.decorations.compute(["doc"], ({ doc }) => colours(doc, catalogue)),
  autocompletion({ override: [(context) => complete(context, catalogue)], icons: false }),
  linter((view) => faults(view, catalogue, load), { delay: 400 }),
];
