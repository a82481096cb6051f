import { lazy } from "../fl/lazy.ts";
import type { Fn, Value } from "../fl/value.ts";
import { emptyGraph, type FunctionId, type Graph, type NodeId, scopeChain } from "../graph/document.ts";
import { nodeExpression } from "../graph/node-expression.ts";
import { Translation } from "../graph/translation.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { unpack } from "../program/checks.ts";
import { compile, type Lookup } from "../program/interpret.ts";
import { type Call, Computation, NO_CALL } from "./computation.ts";
import { fingerprintOf } from "./fingerprint.ts";
import { changedIds, type Patch } from "./patch.ts";

/** For some functions, the node whose call is to give their inputs values. */
export type Callers = Readonly<Record<FunctionId, NodeId>>;

/** The scopes that must be evaluated to show one, callers and outer scopes first. */
function scopesFor(
  graph: Graph,
  scope: FunctionId | undefined,
  callers: Callers,
): (FunctionId | undefined)[] {
  const [entered, scopes] = [new Set<FunctionId>(), new Set<FunctionId | undefined>([undefined])];
  const visit = (id: FunctionId | undefined): void => {
    if (id === undefined || !(id in graph.functions) || entered.has(id)) return;
    entered.add(id);
    visit(graph.functions[id].scope);
    visit(graph.nodes[callers[id]]?.scope);
    scopes.add(id);
  };
  visit(scope);
  return [...scopes];
}

/**
 * A graph compiled: one computation for each node and function of the top level, and of each function that is open
 * in the editor. There an input node takes its value from one call of its function.
 */
export class Computations {
  readonly all = new Map<string, Computation>();
  /** The open scopes, in the order in which they are evaluated. */
  scopes: (FunctionId | undefined)[] = [undefined];
  graph = emptyGraph("");
  /** For each open function, the call whose arguments its inputs have. */
  readonly shownCalls = new Map<FunctionId, Call>();
  /** Functions that could not be compiled. The cause may lie outside them, so each change tries them again. */
  private readonly faulty = new Set<FunctionId>();

  constructor(
    private readonly catalogue: Catalogue,
    private readonly lookup: Lookup,
    /** Receives the arguments of each complete call of a function. */
    private readonly onCall: (id: FunctionId, earlier: readonly Value[], last: Value) => void,
    private readonly onAdd: (computation: Computation) => void,
  ) {}

  /** Follows the graph. Gives the ids of the computations that were added, removed or recompiled. */
  update(graph: Graph, patch: Patch, scope: FunctionId | undefined, callers: Callers): Set<string> {
    const before = this.graph;
    this.graph = graph;
    this.scopes = scopesFor(graph, scope, callers);
    for (const id of this.shownCalls.keys()) if (!this.scopes.includes(id)) this.shownCalls.delete(id);

    // A change inside a function is a change of that function, and of those around it.
    const touched = new Set<string>();
    for (const id of changedIds(before, graph, patch)) {
      touched.add(id);
      if (id in graph.functions) this.shownCalls.delete(id);
      for (const each of [before, graph]) {
        const { scope: home } = each.nodes[id] ?? each.functions[id] ?? {};
        for (const around of scopeChain(each, home)) if (around !== undefined) touched.add(around);
      }
    }
    const isChanged = (id: string): boolean => touched.has(id);
    const changed = new Set<string>();
    for (const [id, computation] of this.all) {
      if (this.belongs(id) && this.scopeOf(id) === computation.scope) continue;
      this.all.delete(id);
      computation.close();
      changed.add(id);
    }
    for (const id of [...Object.keys(graph.nodes), ...Object.keys(graph.functions)]) {
      if (!this.belongs(id) || (this.all.has(id) && !isChanged(id) && !this.isStale(id, isChanged))) continue;
      if (!this.all.has(id)) this.add(new Computation(id, this.scopeOf(id)));
      changed.add(id);
    }

    const translation = lazy(() => new Translation(graph, this.catalogue));
    for (const id of changed) {
      const computation = this.all.get(id);
      this.faulty.delete(id);
      if (!computation) continue;
      computation.meaning = undefined;
      [computation.dependencies, computation.strictDependencies, computation.eagerDependencies] = [
        [],
        [],
        [],
      ];
      if (id in graph.functions) this.compileFunction(computation, translation());
      else this.compileNode(computation);
    }
    return changed;
  }

  private add(computation: Computation): void {
    this.all.set(computation.id, computation);
    this.onAdd(computation);
  }

  private scopeOf(id: string): FunctionId | undefined {
    return (this.graph.nodes[id] ?? this.graph.functions[id]).scope;
  }

  private belongs(id: string): boolean {
    const exists =
      id in this.graph.functions || (id in this.graph.nodes && this.graph.nodes[id].type !== "note");
    return exists && this.scopes.includes(this.scopeOf(id));
  }

  /** Whether it must be recompiled because of another entry, as a call must when its function's inputs change. */
  private isStale(id: string, isChanged: (id: string) => boolean): boolean {
    const node = this.graph.nodes[id];
    if (node?.type === "call") return isChanged(node.function);
    if (node?.type === "reference") return isChanged(node.node);
    return (
      this.faulty.has(id) || (!node && this.all.get(id)!.dependencies.some((used) => !this.belongs(used)))
    );
  }

  private compileNode(computation: Computation): void {
    const { id, scope } = computation;
    if (this.graph.nodes[id].type === "input") {
      computation.compute = () => this.argumentFor(scope!, id);
      computation.meaning = () => JSON.stringify(this.graph.functions[scope!].brackets);
      return;
    }
    try {
      const expression = nodeExpression(this.graph, id, this.catalogue);
      computation.dependOn(expression, (each) => this.all.has(each));
      computation.compute = compile(expression, this.catalogue, this.lookup);
      computation.meaning = lazy(() => fingerprintOf(expression));
    } catch (error) {
      computation.compute = () => raise(error);
    }
  }

  private compileFunction(computation: Computation, translation: Translation): void {
    const { id } = computation;
    const count = this.graph.functions[id].brackets.length;
    const fault = translation.faults.get(id);
    const observed = (f: Value, args: readonly Value[]): Value => {
      if (args.length === count) return f;
      return (argument) => {
        if (args.length < count - 1) return observed((f as Fn)(argument), [...args, argument]);
        this.onCall(id, args, argument);
        return (f as Fn)(argument);
      };
    };
    if (fault) {
      // An unfinished function still takes its arguments, so that the nodes inside it have values to show.
      const failing = (left: number): Value => (left > 0 ? () => failing(left - 1) : raise(fault));
      this.faulty.add(id);
      computation.compute = () => observed(failing(count), []);
      return;
    }
    const expression = translation.function(id);
    const isOutside = (each: string): boolean => !scopeChain(this.graph, this.scopeOf(each)).includes(id);
    computation.dependOn(expression, (each) => this.all.has(each) && isOutside(each));
    const evaluate = compile(expression, this.catalogue, this.lookup);
    computation.compute = () => observed(evaluate(), []);
    computation.meaning = lazy(() => count + fingerprintOf(expression));
  }

  private argumentFor(id: FunctionId, input: string): Value {
    const { brackets, label } = this.graph.functions[id];
    const index = brackets.findIndex((ids) => ids.includes(input));
    const argument = this.shownCalls.get(id)?.args[index];
    if (argument === undefined) throw NO_CALL;
    const ids = brackets[index];
    return ids.length === 1 ? argument : unpack(argument, ids.length, label)[ids.indexOf(input)];
  }
}

function raise(error: unknown): never {
  throw error;
}
