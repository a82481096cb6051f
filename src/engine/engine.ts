import { type Observable, of, Subject } from "rxjs";
import { explainOverflow } from "../fl/limits.ts";
import { Pending } from "../fl/pending.ts";
import type { Value } from "../fl/value.ts";
import { hearing } from "../fl/warnings.ts";
import { type FunctionId, type Graph, type NodeId, scopeChain } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { needsItself } from "../program/frame.ts";
import { components, dependenciesFirst, reachable } from "../program/order.ts";
import { type Cell, COMPUTING, IDLE, NO_CALL, type NodeState } from "./cell.ts";
import { Cells } from "./cells.ts";

/** What the user is looking at. */
export interface Focus {
  /** Computed even if nothing else needs them. */
  readonly nodes?: readonly NodeId[];
  /** The function that is open. Its nodes show their values in its first call. */
  readonly scope?: FunctionId;
}

/** How long a run may keep the thread before it lets a message in. */
const SLICE_MILLISECONDS = 12;

/**
 * Keeps the value of every node current. A change marks what lies downstream, and a run computes the marked
 * nodes in depth order, so a node is computed once and never sees one new input beside one stale one.
 */
export class Engine {
  private readonly cells: Cells;
  private readonly changes = new Subject<readonly [NodeId, NodeState]>();
  /** Every change of any node's state. */
  readonly changes$: Observable<readonly [NodeId, NodeState]> = this.changes;
  private users = new Map<string, string[]>();
  private queue: Cell[] = [];
  /** The cells that used no other, and the nodes in focus, when the queue was made. */
  private sources = new Set<string>();
  private previewed?: string;
  /** The cells being computed, outermost first: a cell may read one that was left until it is needed. */
  private readonly active = new Set<Cell>();
  private readonly causes = new WeakMap<object, NodeId>();
  private readonly called = new Set<FunctionId>();
  private current?: Cell;
  /** When the last cell was finished. */
  private clock = 0;
  private interrupt?: () => void;

  constructor(catalogue: Catalogue) {
    this.cells = new Cells(
      catalogue,
      (id) => this.read(id),
      (id, earlier, last) => this.sample(id, earlier, last),
    );
  }

  /** The stream of one node's states. It completes when the node is gone. */
  state$(id: NodeId): Observable<NodeState> {
    return this.cells.all.get(id)?.state$ ?? of(IDLE);
  }

  state(id: NodeId): NodeState {
    return this.cells.all.get(id)?.state ?? IDLE;
  }

  /** The nodes of the top level that have failed. */
  errors(): NodeId[] {
    const failed = [...this.cells.all.values()].filter(
      ({ scope, state }) => !scope && state.status === "error",
    );
    return failed.map(({ id }) => id).filter((id) => id in this.cells.graph.nodes);
  }

  /** Takes a new version of the graph, and marks what it affects. Call it between runs. */
  update(graph: Graph, focus: Focus = {}): void {
    const changed = this.cells.update(graph, focus.scope);
    const { all } = this.cells;
    // A slider's new value leaves the order as it is.
    const isSource = (id: string): boolean => this.sources.has(id) && all.get(id)?.uses.length === 0;
    const previewed = (focus.nodes ?? []).join();
    if (previewed !== this.previewed || ![...changed].every(isSource)) this.order(focus.nodes ?? []);
    this.previewed = previewed;
    for (const id of changed) if (!all.has(id)) this.changes.next([id, IDLE]);
    this.invalidate([...changed].filter((id) => all.has(id)));
  }

  private order(previewed: readonly NodeId[]): void {
    const { all } = this.cells;
    this.users = new Map([...all.keys()].map((id) => [id, []]));
    for (const cell of all.values()) for (const used of cell.uses) this.users.get(used)?.push(cell.id);
    this.sources = new Set([...all.keys()].filter((id) => all.get(id)!.uses.length === 0));

    // What feeds only the branches of choices waits until a choice takes it.
    const wants = (id: string): readonly string[] => all.get(id)?.wants ?? [];
    const isEnd = (members: readonly string[]): boolean => {
      const inside = new Set(members);
      return members.every((id) => this.users.get(id)!.every((user) => inside.has(user)));
    };
    const groups = components([...all.keys()], (id) => all.get(id)!.uses).map(({ members }) => members);
    const wanted = reachable([...groups.filter(isEnd).flat(), ...previewed], wants);
    this.queue = groups.flat().flatMap((id) => (wanted.has(id) ? [all.get(id)!] : []));
  }

  /** Marks nodes, and all downstream of them, to be computed again. */
  invalidate(ids: Iterable<string>): void {
    for (const id of reachable(ids, (each) => this.users.get(each) ?? [])) {
      const cell = this.cells.all.get(id);
      if (!cell) continue;
      cell.isDirty = true;
      if (cell.state !== COMPUTING) this.publish(cell, COMPUTING);
    }
  }

  /** Gives nodes these values in place of their own, without the cost of a new graph. Call it between runs. */
  override(values: ReadonlyMap<NodeId, Value>): void {
    for (const [id, value] of values) this.cells.all.get(id)!.compute = () => value;
    this.invalidate(values.keys());
  }

  /** Computes what is marked. `onPause` hears each time that it lets messages in. False if it was stopped. */
  async run(onPause?: () => void): Promise<boolean> {
    const stopped = new Promise<void>((resolve) => (this.interrupt = resolve));
    let deadline = performance.now() + SLICE_MILLISECONDS;
    this.called.clear();
    for (const scope of this.cells.scopes) {
      if (scope !== undefined && this.called.has(scope))
        this.invalidate(this.cells.graph.functions[scope].brackets.flat());
      for (const cell of this.queue) {
        while (cell.isDirty && cell.scope === scope && this.interrupt) {
          const waiting = this.attempt(cell);
          if (!waiting && this.clock < deadline) continue;
          onPause?.();
          await Promise.race([waiting ?? nextTask(), stopped]);
          deadline = performance.now() + SLICE_MILLISECONDS;
        }
      }
    }
    this.rest();
    const isComplete = this.interrupt !== undefined;
    this.interrupt = undefined;
    return isComplete;
  }

  /** Ends the run before its next node. What it has computed is kept. */
  stop(): void {
    this.interrupt?.();
    this.interrupt = undefined;
  }

  /** Shows the nodes that are still marked as idle. */
  rest(): void {
    for (const cell of this.cells.all.values()) if (cell.state === COMPUTING) this.publish(cell, IDLE);
  }

  /** Computes a cell, or gives what it waits for. */
  private attempt(cell: Cell): Promise<unknown> | undefined {
    try {
      this.compute(cell);
      return undefined;
    } catch (error) {
      if (error instanceof Pending) return error.ready;
      throw error;
    }
  }

  private compute(cell: Cell): void {
    const outer = this.current;
    const start = performance.now();
    let state: NodeState;
    this.active.add((this.current = cell));
    try {
      const warnings = new Set<string>();
      const value = hearing(warnings, cell.compute);
      state = { status: "value", value, milliseconds: (this.clock = performance.now()) - start };
      if (warnings.size > 0) state = { ...state, warning: [...warnings].slice(0, 3).join("\n") };
    } catch (thrown) {
      this.clock = performance.now();
      if (thrown instanceof Pending) throw thrown;
      state = thrown === NO_CALL ? IDLE : this.failure(cell, explainOverflow(thrown));
    } finally {
      this.active.delete(cell);
      this.current = outer;
    }
    cell.isDirty = false;
    this.publish(cell, state);
  }

  /** An error belongs to the first node that it stops. The others that read that node are blocked by it. */
  private failure(cell: Cell, error: unknown): NodeState {
    const cause = this.causes.get(error as object);
    const isUpstream = cause !== undefined && cause !== cell.id && this.state(cause).status === "error";
    if (isUpstream) return { status: "blocked", error, cause };
    if (error instanceof Error) this.causes.set(error, cell.id);
    return { status: "error", error };
  }

  /** A node's value, computing no more than it needs. Throws the node's error, or `Pending`. */
  read(id: string): Value {
    const cell = this.cells.all.get(id)!;
    if (cell.isDirty) this.pull(cell);
    const state = cell.state;
    if (state.status === "value") return state.value;
    throw "error" in state ? state.error : NO_CALL;
  }

  /** Computes a cell out of turn, after what it is sure to need. */
  private pull(cell: Cell): void {
    const { all, graph } = this.cells;
    if (this.active.has(cell)) {
      const path = [...this.active];
      const labelOf = ({ id }: Cell): string => (graph.nodes[id] ?? graph.functions[id]).label ?? id;
      throw needsItself([...path.slice(path.indexOf(cell)), cell].map(labelOf));
    }
    const due = (each: Cell): Cell[] =>
      each.needs.map((need) => all.get(need)!).filter((need) => need.isDirty && !this.active.has(need));
    for (const each of dependenciesFirst([...reachable([cell], due)], due))
      if (each.isDirty) this.compute(each);
  }

  /** Keeps the first call of a run that comes from outside the function. */
  private sample(id: FunctionId, earlier: readonly Value[], last: Value): void {
    if (this.called.has(id) || !this.current) return;
    if (scopeChain(this.cells.graph, this.current.scope).includes(id)) return;
    this.called.add(id);
    this.cells.samples.set(id, [...earlier, last]);
  }

  private publish(cell: Cell, state: NodeState): void {
    cell.enter(state);
    if (this.changes.observed) this.changes.next([cell.id, state]);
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
