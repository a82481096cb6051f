// Applies the edited text of a graph to that graph, changing only what the text changed.
import { PlasmError } from "../../fl/error.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import { commentLines } from "../../program/comments.ts";
import type { Program } from "../../program/expression.ts";
import { components } from "../../program/topological-order.ts";
import { printItems } from "../../program/print/psm.ts";
import { simplify } from "../../program/simplify.ts";
import { mapProgram } from "../../program/traverse.ts";
import { renamed } from "../copy.ts";
import {
  type Graph,
  type GraphFunction,
  type GraphNode,
  mapSources,
  type NodeId,
  wiredInto,
} from "../document.ts";
import { applyEdit } from "../edits.ts";
import { resultNode } from "../parameters.ts";
import { passedOn } from "../pass-through.ts";
import { toProgram } from "../to-program.ts";
import { leftBy } from "../waiting.ts";
import { Pairing } from "./pairing.ts";
import { PrintedNodes } from "./printed-nodes.ts";
import { Reviser } from "./reviser.ts";

/** `old`, changed to mean `program`. New nodes have no position yet. Undefined if `old` has no text to compare with. */
export function revise(old: Graph, program: Program, catalogue: Catalogue): Graph | undefined {
  const before = programOf(old, catalogue);
  if (!before) return undefined;
  const names = new Map<string, string>();
  printItems(before, catalogue, names);
  const printed = new PrintedNodes(old, before, catalogue);
  const pairing = new Pairing(mapProgram(program, simplify), before, old, names);

  const reviser = new Reviser(program, before, old, printed, pairing, catalogue);
  const { definitions, statements, result } = reviser.program;
  for (const definition of definitions) reviser.define(definition);
  const outputs = reviser.statements(statements, result);
  const heirs = new Map(
    [...reviser.replaced].flatMap(([was, id]) => (was in reviser.nodes ? [] : [[id, was] as const])),
  );
  const built = renamed({ ...old, nodes: reviser.nodes, functions: reviser.functions, layout: {} }, heirs);

  const continued = new Set(pairing.ids.values());
  /** Gives back what the text could not say, or could say only in other words. */
  function restored<T extends GraphNode | GraphFunction>(id: string, entry: T, was: T | undefined): T {
    if (!was) return withoutUndefined(entry);
    const { group, groupColor, preview, type } = was as Partial<GraphNode>;
    const keepsComment = type === "input" || readsAs(was.comment, entry.comment);
    const next = {
      ...entry,
      ...(type && { group, groupColor, preview }),
      ...(continued.has(id) && !pairing.renamed.has(id) && { label: was.label }),
      ...(continued.has(id) && entry.owner === printed.named.get(id) && { owner: was.owner }),
      ...(keepsComment && { comment: was.comment }),
    };
    return canonical(next) === canonical(was) ? was : withoutUndefined(next);
  }
  const merged = <T extends GraphNode | GraphFunction>(
    entries: Readonly<Record<string, T>>,
    olds: Readonly<Record<string, T>>,
    isReordered: boolean,
  ): Record<string, T> => {
    const own = Object.fromEntries(
      Object.entries(entries).map(([id, each]) => [id, restored(id, each, olds[id])]),
    );
    return { ...(isReordered && own), ...olds, ...own };
  };
  const staying = printed.statements.filter((id) => outputs.includes(id));
  const isReordered = pairing.isReordered || staying.some((id, index) => id !== outputs[index]);
  const whole = withoutUndefined({
    ...old,
    comment: readsAs(old.comment, program.comment) ? old.comment : program.comment,
    nodes: merged(built.nodes, old.nodes, isReordered),
    functions: merged(built.functions, old.functions, false),
  });

  // What the text did not show stays: notes, and unfinished work, whose inputs wait if their sources go.
  const dropped = [...Object.keys(old.nodes), ...Object.keys(old.functions)].filter(
    (id) => printed.has(id) && !(id in built.nodes) && !(id in built.functions),
  );
  const graph = withoutCycles(applyEdit(whole, { type: "remove", ids: dropped }, catalogue), catalogue);
  return result ? withResult(graph, outputs.at(-1)!, old, catalogue) : graph;
}

/** The text does not show the other wires of a bypassed node, so it can close a cycle with one. That wire gives way. */
function withoutCycles(graph: Graph, catalogue: Catalogue): Graph {
  const nodes = { ...graph.nodes };
  for (const { members, cyclic } of components(Object.keys(nodes), (id) => wiredInto(nodes[id]))) {
    for (const id of cyclic ? members.filter((each) => nodes[each].bypass !== undefined) : []) {
      const cut = new Set(members.filter((each) => each !== passedOn(nodes[id])));
      nodes[id] = mapSources(nodes[id], (source) =>
        "from" in source && cut.has(source.from) ? leftBy(graph, source.from, catalogue) : source,
      );
    }
  }
  return { ...graph, nodes };
}

/** Makes the Output `id` the main result. A graph that did without an Output still does, if it can. */
function withResult(graph: Graph, id: NodeId, old: Graph, catalogue: Catalogue): Graph {
  const [was, { label, comment }] = [resultNode(old), graph.nodes[id]];
  if (was !== undefined && old.nodes[was].type !== "output" && !label && !comment) {
    const bare = applyEdit(graph, { type: "remove", ids: [id] }, catalogue);
    const [source] = wiredInto(graph.nodes[id]);
    if (source !== undefined && resultNode(bare) === source) return bare;
  }
  return id in old.nodes && resultNode(graph) === id
    ? graph
    : applyEdit(graph, { type: "main", id }, catalogue);
}

function programOf(graph: Graph, catalogue: Catalogue): Program | undefined {
  try {
    return toProgram(graph, catalogue);
  } catch (error) {
    if (error instanceof PlasmError) return undefined;
    throw error;
  }
}

/** Whether `read` is what became of a comment when it was printed and read back. */
function readsAs(comment = "", read = ""): boolean {
  return String(commentLines(comment)) === String(commentLines(read));
}

function withoutUndefined<T extends object>(object: T): T {
  return Object.fromEntries(Object.entries(object).filter(([, value]) => value !== undefined)) as T;
}

/** JSON in which the order of keys does not count. */
function canonical(value: object): string {
  return JSON.stringify(value, (_, each: unknown) =>
    typeof each === "object" && each !== null && !Array.isArray(each)
      ? Object.fromEntries(Object.entries(each).sort(([a], [b]) => (a < b ? -1 : 1)))
      : each,
  );
}
