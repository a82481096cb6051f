import { type Observable, of, Subject } from "rxjs";
import { explainOverflow } from "../fl/limits.ts";
import { Pending } from "../fl/pending.ts";
import type { Value } from "../fl/value.ts";
import { type Check, collectChecks, collectWarnings } from "../fl/warnings.ts";
import { type FunctionId, type Graph, type NodeId } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { needsItself } from "../program/frame.ts";
import { components, topologicalOrder, reachable } from "../program/topological-order.ts";
import {
  type Call,
  type Computation,
  COMPUTING,
  IDLE,
  NO_CALL,
  type NodeState,
  type ValueState,
} from "./computation.ts";
import { type Callers, Computations } from "./computations.ts";
import { type Patch, patchBetween } from "./patch.ts";
import { type CacheBudget, ResultCache } from "./result-cache.ts";

/** What the user is looking at. */
export interface Focus {
  /** Computed even if nothing else needs them. */
  readonly nodes?: readonly NodeId[];
  /** The function that is open. Its nodes show their values in one of its calls. */
  readonly scope?: FunctionId;
  readonly callers?: Callers;
}

/** The calls of an open function from outside it, and the one that its nodes show. */
export interface OpenCalls {
  readonly scope: FunctionId;
  readonly calls: readonly Call[];
  readonly shown?: Call;
}

/** How long a run may keep the thread before it yields to the event loop. */
const TIME_SLICE_MS = 12;
/** How many different warnings a node shows. */
const MOST_WARNINGS = 8;

/**
 * Incremental evaluation. A change marks everything downstream of it as dirty, and a run computes the dirty nodes in
 * topological order, so each is computed once and never sees one new input beside one stale one. A run costs one
 * pass over the nodes, plus the work of the dirty ones.
 */
export class Engine {
  private readonly computations: Computations;
  private readonly added = new Subject<NodeId>();
  /** The id of each node as it enters the engine, which is when to subscribe to its `state$`. */
  readonly added$: Observable<NodeId> = this.added;

  private dependents = new Map<string, string[]>();
  /** What a run computes, in topological order. */
  private sorted: Computation[] = [];
  /** Every computation, by strongly connected component, in topological order. */
  private sccs: Computation[][] = [];
  /** The computations without dependencies, and the nodes in focus, at the last sort. */
  private sources = new Set<string>();
  private previewed?: string;
  private callers: Callers = {};
  /** The computations under way, outermost first: one may read another that was left until it is needed. */
  private readonly active = new Set<Computation>();
  private current?: Computation;
  private readonly cache?: ResultCache;
  /** What the current computation has read, if there is a cache. */
  private reads?: Map<string, Value>;
  /** The node at which each error arose. */
  private readonly causes = new WeakMap<object, NodeId>();
  /** When the last computation finished. */
  private clock = 0;
  private interrupt?: () => void;

  /** With a budget, it keeps recent results, so that going back to an earlier graph computes nothing. */
  constructor(catalogue: Catalogue, budget?: CacheBudget) {
    this.cache = budget && new ResultCache(budget);
    this.computations = new Computations(
      catalogue,
      (id) => this.read(id),
      (id, earlier, last) => this.recordCall(id, earlier, last),
      ({ id }) => this.added.next(id),
    );
  }

  get graph(): Graph {
    return this.computations.graph;
  }

  /** The stream of one node's states. It completes when the node is gone. */
  state$(id: NodeId): Observable<NodeState> {
    return this.computations.all.get(id)?.state$ ?? of(IDLE);
  }

  state(id: NodeId): NodeState {
    return this.computations.all.get(id)?.state ?? IDLE;
  }

  /** The nodes of the top level that have failed. */
  errors(): NodeId[] {
    const failed = [...this.computations.all.values()].filter(
      ({ scope, state }) => !scope && state.status === "error",
    );
    return failed.map(({ id }) => id).filter((id) => id in this.computations.graph.nodes);
  }

  /** The values of those of the nodes that have one. */
  valuesOf(ids: readonly NodeId[]): Value[] {
    return ids.map((id) => this.state(id)).flatMap((state) => ("value" in state ? [state.value] : []));
  }

  callsOf(scope: FunctionId): OpenCalls {
    const { all, scopes, shownCalls } = this.computations;
    const earlier = scopes.slice(0, Math.max(0, scopes.indexOf(scope)));
    const calls = [...all.values()].flatMap((each) =>
      each.isDirty || !earlier.includes(each.scope) ? [] : (each.calls?.get(scope) ?? []),
    );
    const shown = shownCalls.get(scope);
    return { scope, calls, shown: calls.find((call) => call === shown) };
  }

  /** Takes a new version of the graph, and marks what it affects. Call it between runs. */
  update(graph: Graph, focus: Focus = {}, patch: Patch = patchBetween(this.graph, graph)): void {
    this.callers = focus.callers ?? {};
    const changed = this.computations.update(graph, patch, focus.scope, this.callers);
    const { all } = this.computations;
    // A slider's new value leaves the order as it is.
    const isSource = (id: string): boolean => this.sources.has(id) && all.get(id)?.dependencies.length === 0;
    const previewed = (focus.nodes ?? []).join();
    if (previewed !== this.previewed || ![...changed].every(isSource))
      this.sortTopologically(focus.nodes ?? []);
    this.previewed = previewed;
    if (changed.size > 0) this.cache?.age();
    this.markDirty(changed);
  }

  private sortTopologically(previewed: readonly NodeId[]): void {
    const { all } = this.computations;
    this.dependents = new Map([...all.keys()].map((id) => [id, []]));
    for (const computation of all.values())
      for (const used of computation.dependencies) this.dependents.get(used)?.push(computation.id);
    this.sources = new Set([...all.keys()].filter((id) => all.get(id)!.dependencies.length === 0));

    // What feeds only the branches of choices waits until a choice takes it.
    const eagerDependencies = (id: string): readonly string[] => all.get(id)?.eagerDependencies ?? [];
    const isSink = (members: readonly string[]): boolean => {
      const inside = new Set(members);
      return members.every((id) => this.dependents.get(id)!.every((dependent) => inside.has(dependent)));
    };
    // Recursion makes cycles, so it is the strongly connected components that are sorted.
    const sccs = components([...all.keys()], (id) => all.get(id)!.dependencies).map(({ members }) => members);
    this.sccs = sccs.map((members) => members.map((id) => all.get(id)!));
    const wanted = reachable([...sccs.filter(isSink).flat(), ...previewed], eagerDependencies);
    this.sorted = sccs.flat().flatMap((id) => (wanted.has(id) ? [all.get(id)!] : []));
  }

  /**
   * Has nodes, and all downstream of them, computed afresh for a reason that the graph does not show, such as a file
   * that changed. No earlier result is trusted after that.
   */
  invalidate(ids: Iterable<string>): void {
    this.markDirty(ids);
    this.cache?.clear();
  }

  private markDirty(ids: Iterable<string>): void {
    const dirty = this.downstreamOf(ids);
    this.cache?.retire(dirty);
    for (const id of dirty) {
      const computation = this.computations.all.get(id);
      if (!computation) continue;
      computation.isDirty = true;
      if (computation.state !== COMPUTING) computation.setState(COMPUTING);
    }
  }

  /** Replaces a node's state by one with the same value, as when a warning is found later. Nothing is recomputed. */
  annotate(id: NodeId, state: NodeState): void {
    this.computations.all.get(id)?.setState(state);
    if (state.status === "value") this.cache?.annotate(id, state);
  }

  /** Gives nodes these values in place of their own, without the cost of a new graph. Call it between runs. */
  override(values: ReadonlyMap<NodeId, Value>): void {
    for (const [id, value] of values)
      Object.assign(this.computations.all.get(id)!, { compute: () => value, meaning: undefined });
    this.invalidate(values.keys());
  }

  /** Computes the dirty nodes, calling `onYield` each time that it yields. False if it was stopped. */
  async run(onYield?: () => void): Promise<boolean> {
    const stopped = new Promise<void>((resolve) => (this.interrupt = resolve));
    let deadline = performance.now() + TIME_SLICE_MS;
    for (const scope of this.computations.scopes) {
      if (scope !== undefined && this.interrupt) this.chooseCall(scope);
      if (this.interrupt) this.assignKeys(scope);
      for (const computation of this.sorted) {
        while (computation.isDirty && computation.scope === scope && this.interrupt) {
          const waiting = this.attempt(computation);
          if (!waiting && this.clock < deadline) continue;
          onYield?.();
          await Promise.race([waiting ?? nextTask(), stopped]);
          deadline = performance.now() + TIME_SLICE_MS;
        }
      }
    }
    this.markIdle();
    const isComplete = this.interrupt !== undefined;
    this.interrupt = undefined;
    return isComplete;
  }

  private assignKeys(scope: FunctionId | undefined): void {
    if (!this.cache) return;
    const call = scope === undefined ? undefined : this.computations.shownCalls.get(scope);
    for (const members of this.sccs)
      if (members[0].isDirty && members[0].scope === scope) this.cache.assignKeys(members, call);
  }

  /** Ends the run before its next node. What it has computed is kept. */
  stop(): void {
    this.interrupt?.();
    this.interrupt = undefined;
  }

  /** Shows the nodes that are still dirty as idle. */
  markIdle(): void {
    for (const computation of this.computations.all.values())
      if (computation.state === COMPUTING) computation.setState(IDLE);
  }

  /** Computes a node, or gives the promise that it waits for. */
  private attempt(computation: Computation): Promise<unknown> | undefined {
    try {
      this.compute(computation);
      return undefined;
    } catch (error) {
      if (error instanceof Pending) return error.ready;
      throw error;
    }
  }

  private compute(computation: Computation): void {
    const [outer, outerReads] = [this.current, this.reads];
    let state: NodeState;
    this.active.add((this.current = computation));
    computation.calls = undefined;
    this.reads = this.cache && new Map();
    try {
      const restored = this.cache?.restore(computation.id, (id) => this.read(id));
      if (restored) computation.calls = restored.calls;
      state = restored?.state ?? this.evaluate(computation);
    } catch (thrown) {
      if (thrown instanceof Pending) throw thrown;
      state = thrown === NO_CALL ? IDLE : this.failure(computation, explainOverflow(thrown));
    } finally {
      this.active.delete(computation);
      [this.current, this.reads] = [outer, outerReads];
      this.clock = performance.now();
    }
    computation.isDirty = false;
    computation.setState(state);
  }

  private evaluate(computation: Computation): ValueState {
    const start = performance.now();
    const [warnings, checks] = [new Set<string>(), [] as Check[]];
    const outerChecks = collectChecks(checks);
    try {
      const value = collectWarnings(warnings, computation.compute);
      let state: ValueState = { status: "value", value, milliseconds: performance.now() - start };
      if (warnings.size > 0) state = { ...state, warning: [...warnings].slice(0, MOST_WARNINGS).join("\n") };
      if (checks.length > 0) state = { ...state, checks };
      this.cache?.record(computation.id, { state, calls: computation.calls, reads: this.reads! });
      return state;
    } finally {
      collectChecks(outerChecks);
    }
  }

  /** An error belongs to the first node that it stops. The others that read that node are blocked by it. */
  private failure(computation: Computation, error: unknown): NodeState {
    const cause = this.causes.get(error as object);
    const isUpstream =
      cause !== undefined && cause !== computation.id && this.state(cause).status === "error";
    if (isUpstream) return { status: "blocked", error, cause };
    if (error instanceof Error) this.causes.set(error, computation.id);
    return { status: "error", error };
  }

  /** A node's value, computing no more than it needs. Throws the node's error, or `Pending`. */
  read(id: string): Value {
    const computation = this.computations.all.get(id)!;
    if (computation.isDirty) this.pull(computation);
    const state = computation.state;
    if (state.status !== "value") throw "error" in state ? state.error : NO_CALL;
    this.reads?.set(id, state.value);
    return state.value;
  }

  /** Computes a node on demand, after its strict dependencies. */
  private pull(computation: Computation): void {
    const { all, graph } = this.computations;
    if (this.active.has(computation)) {
      const path = [...this.active];
      const labelOf = ({ id }: Computation): string => (graph.nodes[id] ?? graph.functions[id]).label ?? id;
      throw needsItself([...path.slice(path.indexOf(computation)), computation].map(labelOf));
    }
    const due = (each: Computation): Computation[] =>
      each.strictDependencies
        .map((need) => all.get(need)!)
        .filter((need) => need.isDirty && !this.active.has(need));
    for (const each of topologicalOrder([...reachable([computation], due)], due))
      if (each.isDirty) this.compute(each);
  }

  private recordCall(id: FunctionId, earlier: readonly Value[], last: Value): void {
    const { current } = this;
    if (!current) return;
    const first = current.calls?.get(id);
    if (first) first.isRepeated = true;
    else
      (current.calls ??= new Map()).set(id, {
        caller: current.id,
        args: [...earlier, last],
        isRepeated: false,
      });
  }

  /**
   * Gives an open function's inputs the arguments of one call: that of the preferred caller, or of a node that applies
   * the function which that caller gives. Failing those it is the first call that failed, or else the first.
   */
  private chooseCall(scope: FunctionId): void {
    const { calls, shown } = this.callsOf(scope);
    const byCaller = new Map(calls.map((call) => [call.caller, call]));
    const preferred = scope in this.callers ? this.downstreamOf([this.callers[scope]]) : [];
    const failed = calls.find(({ caller }) => this.state(caller).status === "error");
    const chosen = [...preferred].map((id) => byCaller.get(id)).find(Boolean) ?? failed ?? calls.at(0);
    const { shownCalls } = this.computations;
    if (chosen ? chosen === shown : !shownCalls.has(scope)) return;
    if (chosen) shownCalls.set(scope, chosen);
    else shownCalls.delete(scope);
    this.markDirty(this.graph.functions[scope].brackets.flat());
  }

  private downstreamOf(ids: Iterable<string>): Set<string> {
    return reachable(ids, (id) => this.dependents.get(id) ?? []);
  }
}

/** Waits for a turn of the event loop. A microtask would never let a message in, and a timer is slow. */
function nextTask(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(undefined);
  });
}
