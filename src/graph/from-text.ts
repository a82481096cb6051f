import { PlasmError } from "../fl/error.ts";
import type { Catalogue } from "../program/catalogue.ts";
import type { Definition, Program } from "../program/expression.ts";
import { reachable } from "../program/order.ts";
import { parse } from "../program/parse.ts";
import { render } from "../program/print/layout.ts";
import { printItems, printPsm } from "../program/print/psm.ts";
import { fold } from "../program/tokens.ts";
import { clauseOf } from "../program/traverse.ts";
import { needsIn, renamed } from "./copy.ts";
import { emptyGraph, type Graph, type GraphNode, idSupply, mapSources, nodesIn } from "./document.ts";
import { GraphBuilder } from "./from-program.ts";
import { placeMissing } from "./layout.ts";
import { matchNodes } from "./match.ts";
import { resultNode } from "./parameters.ts";
import { toProgram } from "./to-program.ts";

/** The graph of a PLaSM text. Throws a PlasmError with its place if the text does not parse. */
export function graphFromText(text: string, name: string, catalogue: Catalogue, previous?: Graph): Graph {
  return graphFromProgram(parse(text, catalogue).program, name, catalogue, previous);
}

/**
 * The graph of a program, laid out. Where the program is an edit of the text of `previous`, a definition that
 * reads the same keeps its very nodes, and the other nodes that remain keep their ids and positions.
 */
export function graphFromProgram(
  program: Program,
  name: string,
  catalogue: Catalogue,
  previous = emptyGraph(name),
): Graph {
  const { earlier, kept, keepsResult, strays } = compare(program, previous, catalogue);
  const forms = new Map(
    [...earlier].map(([id, old]) => [id, previous.functions[old]?.brackets.length ?? ("node" as const)]),
  );
  const builder = new GraphBuilder(program, catalogue, idSupply(previous), forms);
  const known = new Map<string, string>();
  for (const [id, old] of earlier) {
    const declared = builder.ids.get(id)!;
    known.set(declared, old);
    const inputs = previous.functions[old]?.brackets.flat() ?? [];
    for (const [index, input] of builder.functions[declared]?.brackets.flat().entries() ?? [])
      known.set(input, inputs[index]);
  }
  for (const definition of builder.program.definitions) {
    const [id, old] = [builder.ids.get(definition.id)!, earlier.get(definition.id) ?? ""];
    if (!kept.has(old)) builder.define(definition);
    else {
      // A stand-in holds the place of the kept definition in the order, and shows whether that is an Output.
      const end = old in previous.functions ? resultNode(previous, old)! : undefined;
      builder.nodes[end ?? id] = { type: previous.nodes[end ?? old].type } as GraphNode;
    }
  }
  const { statements, result, comment } = builder.program;
  const built = keepsResult
    ? []
    : [...statements, ...(result ? [result] : [])].map((each) => builder.statement(each, each === result));
  const main = result && built.length > 0 ? (known.get(built.at(-1)!) ?? built.at(-1)) : undefined;

  const fresh: Graph = { name, nodes: builder.nodes, functions: builder.functions, layout: {} };
  const changed = renamed(fresh, matchNodes(fresh, previous, known, new Set([...kept, ...strays])));
  const [nodes, functions] = [{ ...changed.nodes }, { ...changed.functions }];
  for (const [id, node] of Object.entries(previous.nodes)) if (kept.has(id)) nodes[id] = node;
  for (const [id, each] of Object.entries(previous.functions))
    if (kept.has(id) || strays.has(id)) functions[id] = each;
  const mainId = keepsResult ? resultNode(previous) : main;
  for (const [id, node] of nodesIn({ ...changed, nodes }, undefined)) {
    if (node.type !== "output" || !node.label || (id === mainId) === Boolean(node.main)) continue;
    const { main: _main, ...plain } = node;
    nodes[id] = id === mainId ? { ...plain, main: true } : plain;
  }

  // Text cannot say what these are, so an edit of the text does not remove them.
  const staying = [...strays].filter(
    (id) => id in previous.nodes && [undefined, ...Object.keys(functions)].includes(previous.nodes[id].scope),
  );
  for (const id of staying) nodes[id] = previous.nodes[id];
  for (const id of staying)
    nodes[id] = mapSources(nodes[id], (each) => ("from" in each && !(each.from in nodes) ? undefined : each));

  const layout = Object.fromEntries(Object.entries(previous.layout).filter(([id]) => id in nodes));
  const { comment: _comment, ...rest } = previous;
  return placeMissing({ ...rest, name, ...(comment && { comment }), nodes, functions, layout }, catalogue);
}

interface Comparison {
  /** For a top-level definition, the node or function of the same name and form in the earlier graph. */
  readonly earlier: ReadonlyMap<string, string>;
  /** The earlier nodes and functions whose text has not changed. */
  readonly kept: ReadonlySet<string>;
  readonly keepsResult: boolean;
  /** The earlier nodes and functions that its text did not show: notes, and unfinished work. */
  readonly strays: ReadonlySet<string>;
}

function compare(program: Program, previous: Graph, catalogue: Catalogue): Comparison {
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
  const owned = (id: string): string[] =>
    clauseOf(before.definitions.find((each) => each.id === id)!.value).locals.map((each) => each.id);
  const canStay = (ids: readonly string[]): boolean =>
    ids.flatMap(needs).every((id) => !roots.has(id) || surviving.has(id));
  const kept = new Set<string>();
  const shown = new Set<string>();
  for (const [name, { definition }] of was.named) {
    const ids = cluster([definition.id, ...owned(definition.id)]);
    const stays =
      surviving.has(definition.id) &&
      now.named.get(name)?.text === reread.named.get(name)?.text &&
      canStay(ids);
    for (const id of ids) (stays ? kept : shown).add(id);
  }
  const ends = [
    resultNode(previous) ?? [],
    ...nodesIn(previous, undefined).flatMap(([id, node]) => (node.type === "output" ? id : [])),
  ].flat();
  const bare = cluster(ends.filter((id) => !roots.has(id)));
  const keepsResult =
    reread.bare === now.bare &&
    canStay(bare) &&
    ends.every((id) => !roots.has(id) || surviving.has(id) || id !== resultNode(previous));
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
