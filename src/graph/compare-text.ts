import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Definition, Program } from "../program/expression.ts";
import { reachable } from "../program/order.ts";
import { parse } from "../program/parse.ts";
import { render } from "../program/print/layout.ts";
import { printItems, printPsm } from "../program/print/psm.ts";
import { fold } from "../program/tokens.ts";
import { clauseOf } from "../program/traverse.ts";
import { needsIn } from "./copy.ts";
import { type Graph, nodesIn } from "./document.ts";
import { resultNode } from "./parameters.ts";
import { toProgram } from "./to-program.ts";

export interface Comparison {
  /** For a top-level definition, the node or function of the same name and form in the earlier graph. */
  readonly earlier: ReadonlyMap<string, string>;
  /** The earlier nodes and functions whose text has not changed. */
  readonly kept: ReadonlySet<string>;
  readonly keepsResult: boolean;
  /** The earlier nodes and functions that its text did not show: notes, and unfinished work. */
  readonly strays: ReadonlySet<string>;
}

/** What of a graph stays as it is when `program`, an edit of its text, is applied to it. */
export function compare(program: Program, previous: Graph, catalogue: Catalogue): Comparison {
  const notes = Object.keys(previous.nodes).filter((id) => previous.nodes[id].type === "note");
  const before = programOf(previous, catalogue);
  if (!before) return { earlier: new Map(), kept: new Set(), keepsResult: false, strays: new Set(notes) };
  const [was, now] = [textsOf(before, catalogue), textsOf(program, catalogue)];
  // Reading can respell what was written, so both sides of the comparison have been read once.
  const reread = textsOf(parse(printPsm(before, catalogue), catalogue).program, catalogue);

  const earlier = new Map<string, string>();
  for (const [name, { definition }] of now.named) {
    const old = was.named.get(name)?.definition;
    if (!old) continue;
    const canContinue =
      old.id in previous.functions
        ? formOf(old) === formOf(definition) && !definition.role
        : (formOf(old) === "") === (formOf(definition) === "");
    if (canContinue) earlier.set(definition.id, old.id);
  }

  const needs = needsIn(previous);
  const [roots, surviving] = [new Set(before.definitions.map(({ id }) => id)), new Set(earlier.values())];
  const cluster = (ids: readonly string[]): string[] => [
    ...reachable(ids, (id) => needs(id).filter((each) => !roots.has(each))),
  ];
  const owned = ({ value }: Definition): string[] => clauseOf(value).locals.map(({ id }) => id);
  const canStay = (ids: readonly string[]): boolean =>
    ids.flatMap(needs).every((id) => !roots.has(id) || surviving.has(id));
  const kept = new Set<string>();
  const shown = new Set<string>();
  for (const [name, { definition }] of was.named) {
    const ids = cluster([definition.id, ...owned(definition)]);
    const stays =
      surviving.has(definition.id) &&
      now.named.get(name)?.text === reread.named.get(name)?.text &&
      canStay(ids);
    for (const id of ids) (stays ? kept : shown).add(id);
  }
  const result = resultNode(previous);
  const ends = [
    result ?? [],
    ...nodesIn(previous, undefined).flatMap(([id, node]) => (node.type === "output" ? id : [])),
  ].flat();
  const bare = cluster(ends.filter((id) => !roots.has(id)));
  const keepsResult =
    reread.bare === now.bare &&
    canStay(bare) &&
    ends.every((id) => !roots.has(id) || surviving.has(id) || id !== result);
  for (const id of bare) (keepsResult ? kept : shown).add(id);
  const unseen = [...Object.keys(previous.nodes), ...Object.keys(previous.functions)].filter(
    (id) => !kept.has(id) && !shown.has(id),
  );
  return { earlier, kept, keepsResult, strays: new Set([...unseen, ...notes]) };
}

function programOf(graph: Graph, catalogue: Catalogue): Program | undefined {
  try {
    return Object.keys(graph.nodes).length > 0 ? toProgram(graph, catalogue) : undefined;
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}

/** How many parameters each bracket has. Calls of a function stay valid while this is the same. */
function formOf({ value }: Definition): string {
  return clauseOf(value)
    .brackets.map((parameters) => parameters.length)
    .join();
}

/** The text of each top-level definition, by name, and that of all the rest. */
function textsOf(
  program: Program,
  catalogue: Catalogue,
): { named: Map<string, { definition: Definition; text: string }>; bare: string } {
  const definitions = new Map(program.definitions.map((definition) => [definition.id, definition]));
  const named = new Map<string, { definition: Definition; text: string }>();
  let bare = "";
  for (const { binder, doc, comment = "" } of printItems(program, catalogue)) {
    const [definition, text] = [binder && definitions.get(binder.id), `${comment}\n${render(doc)}\n`];
    if (binder && definition) named.set(fold(binder.name), { definition, text });
    else bare += text;
  }
  return { named, bare };
}
