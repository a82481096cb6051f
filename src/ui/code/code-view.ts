import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { typescript } from "@codemirror/legacy-modes/mode/javascript";
import { julia } from "@codemirror/legacy-modes/mode/julia";
import { python } from "@codemirror/legacy-modes/mode/python";
import { EditorState, type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  keymap,
  lineNumbers,
  placeholder,
  tooltips,
} from "@codemirror/view";
import { tags } from "@lezer/highlight";

const theme = EditorView.theme({
  "&": { height: "100%", fontSize: "12px" },
  "&.cm-focused": { outline: "none" },
  ".cm-scroller": { fontFamily: "var(--pf-mono)", lineHeight: "1.55" },
  ".cm-content": { caretColor: "var(--pf-text)", outline: "none !important" },
  ".cm-line": { paddingLeft: "calc(6px + 4ch)", textIndent: "-4ch" },
  ".cm-gutters": { border: "none", background: "var(--pf-surface)", color: "var(--pf-muted)" },
  ".cm-lineNumbers .cm-gutterElement": { minWidth: "34px", paddingRight: "6px", opacity: "0.7" },
  ".of-selection": { paddingBlock: "1px", background: "var(--pf-accent-soft)" },
  ".cm-placeholder": { color: "var(--pf-muted)", textIndent: "0" },
  "&.cm-focused .cm-matchingBracket": { background: "var(--pf-accent-soft)" },
  ".cm-tooltip": {
    border: "1px solid var(--pf-border)",
    borderRadius: "var(--pf-radius)",
    background: "var(--pf-raised)",
    boxShadow: "var(--pf-shadow-high)",
  },
  ".cm-tooltip.cm-tooltip-autocomplete > ul": { fontFamily: "var(--pf-mono)" },
  ".cm-tooltip.cm-tooltip-autocomplete > ul > li": { padding: "3px 8px" },
  ".cm-tooltip-autocomplete ul li[aria-selected]": { background: "var(--pf-accent-soft)", color: "inherit" },
  ".cm-completionDetail": { marginLeft: "1em", color: "var(--pf-muted)", font: "12px var(--pf-font)" },
  ".token-keyword": { color: "var(--pf-violet)" },
  ".token-number": { color: "var(--pf-blue)" },
  ".token-string": { color: "var(--pf-green)" },
  ".token-comment": { color: "var(--pf-muted)" },
  ".token-library": { color: "var(--pf-teal)" },
  ".token-definition": { fontWeight: "600" },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "token-keyword" },
  { tag: [tags.number, tags.atom, tags.bool], class: "token-number" },
  { tag: tags.string, class: "token-string" },
  { tag: tags.comment, class: "token-comment" },
  { tag: tags.typeName, class: "token-library" },
]);

const setMarks = StateEffect.define<DecorationSet>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (before, { effects, changes }) =>
    effects.find((effect) => effect.is(setMarks))?.value ?? before.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

const MODES = { ts: typescript, js: typescript, jl: julia, py: python };

/** An empty editor for a target. Only PLaSM can be edited, and it gets `editing`. */
export function codeState(target: string, always: Extension, editing: Extension): EditorState {
  const mode = MODES[target as keyof typeof MODES];
  return EditorState.create({
    extensions: [
      target === "psm"
        ? [editing, history(), placeholder("Type or paste PLaSM here, such as CUBOID:<1,2,3>")]
        : [
            EditorState.readOnly.of(true),
            mode ? StreamLanguage.define(mode) : [],
            syntaxHighlighting(colours),
          ],
      always,
      marks,
      EditorView.lineWrapping,
      lineNumbers(),
      bracketMatching(),
      tooltips({ position: "fixed" }),
      keymap.of([...defaultKeymap, ...historyKeymap]),
      EditorView.contentAttributes.of({ "aria-label": "Code" }),
      theme,
    ],
  });
}

/** Changes only the part that differs, so that the scroll position and the caret stay. */
export function showText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  const most = Math.min(old.length, text.length);
  let [head, tail] = [0, 0];
  while (head < most && old[head] === text[head]) head++;
  while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
  view.dispatch({
    changes: { from: head, to: old.length - tail, insert: text.slice(head, text.length - tail) },
    annotations: Transaction.addToHistory.of(false),
    userEvent: "follow",
  });
}

/** Tints stretches of the text. With `scrolls`, the first is brought into view. */
export function markText(
  view: EditorView,
  places: readonly { from: number; to: number }[],
  scrolls: boolean,
): void {
  const line = Decoration.mark({ class: "of-selection" });
  const ranges = Decoration.set(
    places.map(({ from, to }) => line.range(from, to)),
    true,
  );
  const scroll =
    scrolls && places.length > 0 ? [EditorView.scrollIntoView(places[0].from, { y: "center" })] : [];
  view.dispatch({ effects: [setMarks.of(ranges), ...scroll] });
}
