import { lazy } from "../fl/lazy.ts";
import type { Fn, Value } from "../fl/value.ts";
import { emptyGraph, type FunctionId, type Graph, scopeChain } from "../graph/document.ts";
import { nodeExpression } from "../graph/node-expression.ts";
import { Translation } from "../graph/translation.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { unpack } from "../program/checks.ts";
import { compile, type Lookup } from "../program/interpret.ts";
import { Cell, NO_CALL } from "./cell.ts";
import { changedIds } from "./changes.ts";

/**
 * The cells of a graph: one for each node and function of the top level, and of each function that is open in
 * the editor. There an input node takes its value from a sample: the first call of its function.
 */
export class Cells {
  readonly all = new Map<string, Cell>();
  /** The open scopes, outermost first. */
  scopes: (FunctionId | undefined)[] = [undefined];
  graph = emptyGraph("");
  readonly samples = new Map<FunctionId, readonly Value[]>();
  /** Functions that have no meaning yet. The cause may lie outside them, so each change tries them again. */
  private readonly faulty = new Set<FunctionId>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly lookup: Lookup,
    /** Hears the arguments of each whole call of a function. */
    private readonly onCall: (id: FunctionId, earlier: readonly Value[], last: Value) => void,
  ) {}

  /** Follows the graph. Gives the ids of the cells that were added, removed or compiled anew. */
  update(graph: Graph, scope: FunctionId | undefined): Set<string> {
    const before = this.graph;
    this.graph = graph;
    this.scopes = scopeChain(
      graph,
      scope !== undefined && scope in graph.functions ? scope : undefined,
    ).reverse();

    // A change inside a function is a change of that function, and of those around it.
    const touched = new Set<string>();
    for (const id of changedIds(before, graph)) {
      touched.add(id);
      if (id in graph.functions) this.samples.delete(id);
      for (const each of [before, graph]) {
        const { scope: home } = each.nodes[id] ?? each.functions[id] ?? {};
        for (const around of scopeChain(each, home)) if (around !== undefined) touched.add(around);
      }
    }
    const isChanged = (id: string): boolean => touched.has(id);
    const changed = new Set<string>();
    for (const [id, cell] of this.all) {
      if (this.belongs(id) && this.homeOf(id) === cell.scope) continue;
      this.all.delete(id);
      cell.close();
      changed.add(id);
    }
    for (const id of [...Object.keys(graph.nodes), ...Object.keys(graph.functions)]) {
      if (!this.belongs(id) || (this.all.has(id) && !isChanged(id) && !this.isStale(id, isChanged))) continue;
      if (!this.all.has(id)) this.all.set(id, new Cell(id, this.homeOf(id)));
      changed.add(id);
    }

    const translation = lazy(() => new Translation(graph, this.catalogue));
    for (const id of changed) {
      const cell = this.all.get(id);
      this.faulty.delete(id);
      if (!cell) continue;
      [cell.uses, cell.needs, cell.wants] = [[], [], []];
      if (id in graph.functions) this.compileFunction(cell, translation());
      else this.compileNode(cell);
    }
    return changed;
  }

  private homeOf(id: string): FunctionId | undefined {
    return (this.graph.nodes[id] ?? this.graph.functions[id]).scope;
  }

  private belongs(id: string): boolean {
    const exists =
      id in this.graph.functions || (id in this.graph.nodes && this.graph.nodes[id].type !== "note");
    return exists && this.scopes.includes(this.homeOf(id));
  }

  /** Whether its expression rests on more than its own entry: a call's ports, or the soundness of a function. */
  private isStale(id: string, isChanged: (id: string) => boolean): boolean {
    const node = this.graph.nodes[id];
    if (node?.type === "call") return isChanged(node.function);
    if (node?.type === "reference") return isChanged(node.node);
    return this.faulty.has(id) || (!node && this.all.get(id)!.uses.some((used) => !this.belongs(used)));
  }

  private compileNode(cell: Cell): void {
    const { id, scope } = cell;
    if (this.graph.nodes[id].type === "input") {
      cell.compute = () => this.sampled(scope!, id);
      return;
    }
    try {
      const expression = nodeExpression(this.graph, id, this.catalogue);
      cell.dependOn(expression, (each) => this.all.has(each));
      cell.compute = compile(expression, this.catalogue, this.lookup);
    } catch (error) {
      cell.compute = () => raise(error);
    }
  }

  private compileFunction(cell: Cell, translation: Translation): void {
    const { id } = cell;
    const count = this.graph.functions[id].brackets.length;
    const fault = translation.faults.get(id);
    const watched = (f: Value, args: readonly Value[]): Value => {
      if (args.length === count) return f;
      return (argument) => {
        if (args.length < count - 1) return watched((f as Fn)(argument), [...args, argument]);
        this.onCall(id, args, argument);
        return (f as Fn)(argument);
      };
    };
    if (fault) {
      // An unfinished function still takes its arguments, so that the nodes inside it have values to show.
      const failing = (left: number): Value => (left > 0 ? () => failing(left - 1) : raise(fault));
      this.faulty.add(id);
      cell.compute = () => watched(failing(count), []);
      return;
    }
    const expression = translation.function(id);
    const isOutside = (each: string): boolean => !scopeChain(this.graph, this.homeOf(each)).includes(id);
    cell.dependOn(expression, (each) => this.all.has(each) && isOutside(each));
    const evaluate = compile(expression, this.catalogue, this.lookup);
    cell.compute = () => watched(evaluate(), []);
  }

  private sampled(id: FunctionId, input: string): Value {
    const { brackets, label } = this.graph.functions[id];
    const index = brackets.findIndex((ids) => ids.includes(input));
    const argument = this.samples.get(id)?.[index];
    if (argument === undefined) throw NO_CALL;
    const ids = brackets[index];
    return ids.length === 1 ? argument : unpack(argument, ids.length, label)[ids.indexOf(input)];
  }
}

function raise(error: unknown): never {
  throw error;
}
