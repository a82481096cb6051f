import { BehaviorSubject } from "rxjs";
import { messageOf } from "../../fl/error.ts";
import type { Graph } from "../../graph/document.ts";
import { askToPersist, type Database } from "../../storage/database.ts";
import { saveGraph, type GraphRevision } from "../../storage/graphs.ts";

export type SaveState =
  | { readonly status: "saved" | "saving" }
  | { readonly status: "failed"; readonly reason: string };

/** A drag changes the graph on every frame, and need not be written as often. */
const THROTTLE_MS = 150;

/** Keeps one stored graph up with the changes to it: one write at a time, and always the latest. */
export class Autosave {
  readonly state$ = new BehaviorSubject<SaveState>({ status: "saved" });
  /** The latest graph, for as long as it is not safely stored. */
  unsaved?: Graph;
  private writing?: Promise<void>;

  constructor(
    private readonly database: Promise<Database>,
    public base: GraphRevision,
    /** Called when another tab has saved first, so that this tab's work went to a copy of the graph `from`. */
    private readonly onFork: (from: string, saved: Graph) => Promise<void>,
  ) {}

  save(graph: Graph): void {
    this.unsaved = graph;
    if (this.state$.value.status === "saved") this.state$.next({ status: "saving" });
    this.writing ??= this.write().finally(() => (this.writing = undefined));
  }

  /** Saves to a copy from now on, by giving up the claim to hold the latest revision. */
  async fork(graph: Graph): Promise<void> {
    while (this.writing) await this.writing;
    this.base = { ...this.base, revision: -1 };
    this.save(graph);
    await this.settled();
  }

  retry(): void {
    if (this.unsaved) this.save(this.unsaved);
  }

  async settled(): Promise<void> {
    await this.writing;
  }

  private async write(): Promise<void> {
    try {
      while (this.unsaved) {
        const [graph, before] = [this.unsaved, this.base];
        this.base = await saveGraph(await this.database, before, graph);
        if (this.base.id !== before.id) await this.onFork(before.id, graph);
        if (before.revision === 1) askToPersist();
        if (this.unsaved === graph) this.unsaved = undefined;
        else await new Promise((resolve) => setTimeout(resolve, THROTTLE_MS));
      }
      this.state$.next({ status: "saved" });
    } catch (error) {
      this.state$.next({ status: "failed", reason: messageOf(error) });
    }
  }
}
