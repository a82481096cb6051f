// The results that nodes had a moment ago, by a Merkle hash of each node's expression and of all upstream of it.
// Invariant: a result is older in the cache than those that it was made from. So the oldest can always be dropped,
// and none keeps alive memory that was charged to another.
import type { Value } from "../fl/value.ts";
import type { Call, Computation, ValueState } from "./computation.ts";
import { fingerprint } from "./fingerprint.ts";
import { Footprints } from "./footprint.ts";

export interface CacheBudget {
  readonly bytes: number;
  /** A result is dropped once the graph has changed this many times since it was shown. */
  readonly changes: number;
}

export const CACHE_BUDGET: CacheBudget = { bytes: 256e6, changes: 200 };

const BYTES_PER_RESULT = 600;
const BYTES_PER_READ = 50;

export interface Result {
  state: ValueState;
  readonly calls: Computation["calls"];
  /** The values that it read, by computation. */
  readonly reads: ReadonlyMap<string, Value>;
}

interface Entry extends Result {
  readonly key: string;
  readonly bytes: number;
  /** When it last became a node's value, in a count of results, and when it ceased to be, in a count of changes. */
  since: number;
  until: number;
}

export class ResultCache {
  private readonly keys = new Map<string, string>();
  /** The results that are nodes' values now, by computation. They are outside the budget. */
  private readonly current = new Map<string, Entry>();
  /** By key, the oldest first. */
  private readonly recent = new Map<string, Entry>();
  private readonly footprints = new Footprints();
  private readonly callNumbers = new WeakMap<Call, number>();
  private counter = 0;
  private changes = 0;
  private bytes = 0;

  constructor(private readonly budget: CacheBudget) {}

  /**
   * Gives keys to a strongly connected component, whose dependencies have had theirs. `call` is the one that gives its
   * function's inputs their values. What depends on a computation that could not be compiled gets no key.
   */
  assignKeys(members: readonly Computation[], call: Call | undefined): void {
    if (members.every(({ id }) => this.keys.has(id))) return;
    const inside = new Set(members.map(({ id }) => id));
    const parts = members.flatMap(({ id, meaning, dependencies }) => [
      id,
      meaning?.(),
      ...dependencies.map((used) => (inside.has(used) ? used : this.keys.get(used))),
    ]);
    if (parts.includes(undefined)) return;
    if (call && !this.callNumbers.has(call)) this.callNumbers.set(call, ++this.counter);
    const shared = fingerprint([call && this.callNumbers.get(call), ...parts].join());
    for (const id of inside) this.keys.set(id, shared + id);
  }

  /**
   * Makes a computation's earlier result current again, if it has one. What it read is read again, which gives the
   * branch of a Choice its value, and must be the same object, since highlighting finds a part by its identity.
   */
  restore(id: string, read: (id: string) => Value): Result | undefined {
    const entry = this.recent.get(this.keys.get(id) ?? "");
    if (!entry) return undefined;
    const isIntact = [...entry.reads].every(([used, value]) => Object.is(read(used), value));
    this.drop(entry);
    if (!isIntact) return undefined;
    entry.since = ++this.counter;
    this.current.set(id, entry);
    return entry;
  }

  record(id: string, result: Result): void {
    const key = this.keys.get(id);
    const { value, milliseconds, checks, warning = "" } = result.state;
    const args = [...(result.calls?.values() ?? [])].flatMap((call) => call.args);
    // It is measured even without a key, so that what it holds is not charged to the next node.
    const held = this.footprints.of([value, warning, ...args], milliseconds, checks !== undefined);
    const bytes = held + BYTES_PER_RESULT + BYTES_PER_READ * result.reads.size;
    if (key) this.current.set(id, { ...result, key, bytes, since: ++this.counter, until: 0 });
  }

  /** Follows a current result's state, as when a warning is found later. */
  annotate(id: string, state: ValueState): void {
    const entry = this.current.get(id);
    if (entry) entry.state = state;
  }

  /** Keeps the results of computations that have become dirty or are gone. */
  retire(ids: Iterable<string>): void {
    const entries: Entry[] = [];
    for (const id of ids) {
      const entry = this.current.get(id);
      if (entry) entries.push(entry);
      this.current.delete(id);
      this.keys.delete(id);
    }
    for (const entry of entries.sort((a, b) => b.since - a.since)) {
      entry.until = this.changes;
      this.recent.set(entry.key, entry);
      this.bytes += entry.bytes;
    }
    this.trim();
  }

  /** Call it once for each change of the graph. */
  age(): void {
    this.changes++;
  }

  /** Drops the oldest results until the rest are within the budget. */
  private trim(): void {
    for (const entry of this.recent.values()) {
      if (this.bytes <= this.budget.bytes && this.changes - entry.until < this.budget.changes) return;
      this.drop(entry);
    }
  }

  clear(): void {
    this.recent.clear();
    this.bytes = 0;
  }

  private drop(entry: Entry): void {
    if (this.recent.delete(entry.key)) this.bytes -= entry.bytes;
  }
}
