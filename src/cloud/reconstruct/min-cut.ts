// Minimum s-t cut by Dinic's maximum-flow algorithm. Each phase saturates every shortest path, so the sink gets
// further from the source. Cost: O(V²E) at worst.

/** A network whose cheapest cut between two nodes is found by Dinic's method. */
export class FlowNetwork {
  /** Arcs come in pairs: arc `a ^ 1` is the reverse of arc `a`. */
  readonly #heads: number[] = [];
  readonly #capacity: number[] = [];
  readonly #arcs: number[][];

  constructor(nodes: number) {
    this.#arcs = Array.from({ length: nodes }, () => []);
  }

  /** Parting the two nodes costs this much, whichever goes with the source. */
  link(a: number, b: number, cost: number): void {
    this.#arcs[a].push(this.#heads.length);
    this.#arcs[b].push(this.#heads.length + 1);
    this.#heads.push(b, a);
    this.#capacity.push(cost, cost);
  }

  /** Whether each node goes with the source. Of equal cuts, it is the one that gives the source least. */
  cut(source: number, sink: number): boolean[] {
    for (;;) {
      const levels = this.#levels(source);
      if (levels[sink] < 0) return Array.from(levels, (level) => level >= 0);
      this.#blockingFlow(source, sink, levels);
    }
  }

  #levels(source: number): Int32Array {
    const levels = new Int32Array(this.#arcs.length).fill(-1);
    levels[source] = 0;
    const queue = [source];
    for (const node of queue) {
      for (const arc of this.#arcs[node]) {
        const head = this.#heads[arc];
        if (this.#capacity[arc] <= 0 || levels[head] >= 0) continue;
        levels[head] = levels[node] + 1;
        queue.push(head);
      }
    }
    return levels;
  }

  /** Fills every shortest path. */
  #blockingFlow(source: number, sink: number, levels: Int32Array): void {
    const [heads, capacity] = [this.#heads, this.#capacity];
    const next = new Int32Array(levels.length);
    const path: number[] = [];
    for (;;) {
      const node = path.length > 0 ? heads[path[path.length - 1]] : source;
      const arc = this.#arcs[node].at(next[node]);
      if (node === sink) {
        const flow = path.reduce((least, each) => Math.min(least, capacity[each]), Infinity);
        for (const each of path) {
          capacity[each] -= flow;
          capacity[each ^ 1] += flow;
        }
        path.length = path.findIndex((each) => capacity[each] <= 0);
      } else if (arc === undefined) {
        if (path.pop() === undefined) return;
        levels[node] = -1;
      } else if (capacity[arc] > 0 && levels[heads[arc]] === levels[node] + 1) path.push(arc);
      else next[node]++;
    }
  }
}
