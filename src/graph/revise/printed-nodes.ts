import type { Catalogue } from "../../program/catalogue.ts";
import type { Definition, Expression, Program } from "../../program/expression.ts";
import { clauseOf, variablesIn } from "../../program/traverse.ts";
import { type Graph, type NodeId, nodesIn, wiredInto } from "../document.ts";
import { nodeExpression } from "../node-expression.ts";
import { resultNode } from "../parameters.ts";
import { Translation } from "../translation.ts";

/** The nodes and functions of a graph that its text shows, and what it shows for each. */
export class PrintedNodes {
  /** Each node's expression, with its nameless sources written in. */
  readonly expressions = new Map<NodeId, Expression>();
  /** Inputs, functions, and the nodes that have a definition; for each, the node in whose WHERE it stands. */
  readonly named = new Map<string, NodeId | undefined>();
  /** Nameless nodes that are written in several places, as a reroute of a slider may be. */
  readonly shared = new Set<NodeId>();
  /** The nodes that are written as bare expressions, the result last. */
  readonly statements: readonly NodeId[];

  constructor(
    private readonly graph: Graph,
    program: Program,
    private readonly catalogue: Catalogue,
  ) {
    const translation = new Translation(graph, catalogue);
    const results = this.read(program.definitions);
    const main = resultNode(graph);
    const bare = nodesIn(graph, undefined).filter(
      ([id, { type, label }]) => type === "output" && !label && id !== main,
    );
    this.statements = [...bare.map(([id]) => id), ...(main ? [main] : [])];

    const stack = [...this.expressions.keys()].flatMap((id) => this.namelessSources(id));
    stack.push(...[...results, ...this.statements].filter((id) => !this.named.has(id)));
    for (let id = stack.pop(); id !== undefined; id = stack.pop()) {
      if (this.shared.has(id)) continue;
      if (this.expressions.has(id)) this.shared.add(id);
      this.expressions.set(id, translation.use(id));
      stack.push(...this.namelessSources(id));
    }
  }

  has(id: string): boolean {
    return this.named.has(id) || this.expressions.has(id);
  }

  /** The nodes that are written inside the expression of `id`, one level down. */
  namelessSources(id: NodeId): NodeId[] {
    const node = this.graph.nodes[id];
    const sources = wiredInto(node).filter((each) => !this.named.has(each));
    if (node.bypass === undefined) return sources;
    const written = variablesIn(nodeExpression(this.graph, id, this.catalogue));
    return sources.filter((each) => written.includes(each));
  }

  /** Notes definitions at every depth, and gives the Outputs of the functions among them. */
  private read(definitions: readonly Definition[], owner?: NodeId): NodeId[] {
    return definitions.flatMap(({ id, value }) => {
      const count = this.graph.functions[id]?.brackets.length;
      const { brackets, locals, body } = clauseOf(value, count ?? 0);
      this.named.set(id, owner);
      for (const { id: input, check } of brackets.flat()) {
        this.named.set(input, undefined);
        if (check) this.expressions.set(input, check);
      }
      if (count !== undefined) return [...this.read(locals), resultNode(this.graph, id)!];
      this.expressions.set(id, body);
      return this.read(locals, id);
    });
  }
}
