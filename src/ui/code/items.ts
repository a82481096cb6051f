// Where each top-level definition of a program, and its result, stands in the text that it was printed as.
import type { Catalogue } from "../../program/catalogue.ts";
import type { Program } from "../../program/expression.ts";
import { render } from "../../program/print/layout.ts";
import { printItems } from "../../program/print/psm.ts";

export interface Item {
  /** Absent for the result. */
  readonly id?: string;
  readonly from: number;
  readonly to: number;
}

/** It notes in `names` what the text calls each binder. */
export function itemsOfPlasm(
  text: string,
  program: Program,
  names: Map<string, string>,
  catalogue: Catalogue,
): Item[] {
  const items = printItems(program, catalogue, names);
  let end = 0;
  return items.flatMap((item): Item[] => {
    const code = render(item.doc).trimEnd();
    const from = `\n${text}`.indexOf(`\n${code}`, end);
    if (from < 0) return [];
    end = from + code.length;
    return item.binder || item === items.at(-1) ? [{ id: item.binder?.id, from, to: end }] : [];
  });
}

/** Every other printer starts the design with one of these lines, and indents its statements by one level. */
const OPENING = /^(?:export const defaults|(?:def|function) (?:outputs|design)\b)/m;

/** A line, with the lines after it that are deeper or that close it. */
const statementsAt = (indent: string): RegExp =>
  new RegExp(String.raw`^${indent}(\S.*(?:\n+${indent}(?:[ )\]}]|end\b).*)*)`, "gm");
const HEAD = /^(?:(?:const|def|function) )?([\p{L}\p{M}\d_]+)(?= ?[=:(]|$)/u;

/** For TypeScript, JavaScript, Julia and Python. `names` has what the printer called each binder. */
export function itemsOfScript(text: string, program: Program, names: ReadonlyMap<string, string>): Item[] {
  const start = Math.max(0, text.search(OPENING));
  const ids = new Map(program.definitions.map(({ id }) => [names.get(id), id]));
  const items: Item[] = [];
  const indent = text.startsWith("export", start) ? "  " : "    ";
  for (const { 1: code, index } of text.slice(start).matchAll(statementsAt(indent))) {
    const from = start + index + indent.length;
    const place = { from, to: from + code.length };
    if (/^return\b/.test(code)) return [...items, place];
    const name = HEAD.exec(code)?.[1];
    if (name && ids.has(name)) items.push({ id: ids.get(name), ...place });
  }
  return items;
}
