import type { Catalogue } from "../program/catalogue.ts";
import type { Program } from "../program/expression.ts";
import { parse } from "../program/parse.ts";
import { compare } from "./compare-text.ts";
import { renamed } from "./copy.ts";
import { emptyGraph, type Graph, type GraphNode, idSupply, mapSources, nodesIn } from "./document.ts";
import { GraphBuilder } from "./from-program.ts";
import { placeMissing } from "./layout.ts";
import { matchNodes } from "./match.ts";
import { resultNode } from "./parameters.ts";
import { withoutReroutes, withUnwritten } from "./passing.ts";

/** The graph of a PLaSM text. Throws a PlasmError with its place if the text does not parse. */
export function graphFromText(text: string, name: string, catalogue: Catalogue, previous?: Graph): Graph {
  return graphFromProgram(parse(text, catalogue).program, name, catalogue, previous);
}

/**
 * The graph of a program, laid out. Where the program is an edit of the text of `drawn`, a definition that
 * reads the same keeps its very nodes, and the other nodes that remain keep their ids and positions.
 */
export function graphFromProgram(
  program: Program,
  name: string,
  catalogue: Catalogue,
  drawn = emptyGraph(name),
): Graph {
  const previous = withoutReroutes(drawn);
  const { earlier, kept, keepsResult, strays } = compare(program, previous, catalogue);
  const forms = new Map(
    [...earlier].map(([id, old]) => [id, previous.functions[old]?.brackets.length ?? ("node" as const)]),
  );
  const builder = new GraphBuilder(program, catalogue, idSupply(drawn), forms);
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
  const bypassed = Object.keys(previous.nodes).filter((id) => previous.nodes[id].bypass !== undefined);
  const changed = renamed(
    fresh,
    matchNodes(fresh, previous, known, new Set([...kept, ...strays, ...bypassed])),
  );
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
  const read = { ...rest, name, ...(comment && { comment }), nodes, functions, layout };
  return placeMissing(withUnwritten(read, drawn, catalogue), catalogue);
}
