import {
  combineLatest,
  delay,
  distinctUntilChanged,
  filter,
  map,
  type Observable,
  of,
  scan,
  switchMap,
  take,
  throttleTime,
  timer,
} from "rxjs";
import { EngineClient } from "../../engine/client.ts";
import type { NodeReport } from "../../engine/reports.ts";
import type { Kind } from "../../fl/value.ts";
import { type FunctionId, type Graph, type NodeId, nodesIn, wiredInto } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { recall, remember } from "../../storage/preferences.ts";
import type { Editor } from "./editor.ts";

/** A run that has lasted this long when the page closes counts as hung. */
const PATIENCE = 8000;
/** A worker that crashes again within this time is left stopped, since the graph is the likely cause. */
const PROBATION = 60_000;
const DRAWABLE: ReadonlySet<Kind> = new Set(["shape", "cloud", "sequence", "matrix"]);

/** A node's last result, which stays on show while the next is computed. */
export interface Result {
  readonly report: Exclude<NodeReport, { status: "computing" }>;
  readonly computing: boolean;
}

/** What a scope shows while nothing is selected: its result or, until it has an Output, every loose end. */
function resultsOf(graph: Graph, scope: FunctionId | undefined): NodeId[] {
  const result = resultNode(graph, scope);
  if (result && graph.nodes[result].type === "output" && graph.nodes[result].inputs) return [result];
  const nodes = nodesIn(graph, scope);
  const used = new Set(nodes.flatMap(([, node]) => wiredInto(node)));
  return nodes.filter(([id, node]) => !used.has(id) && node.type !== "note").map(([id]) => id);
}

/** Runs the open graph. One that was stopped, or never finished, reopens without running. */
export class Evaluation {
  readonly engine = new EngineClient();

  /** The nodes for the viewport: the selected ones that can be drawn, or else the result. */
  readonly preview$: Observable<readonly NodeId[]>;

  private readonly settled = new Map<NodeId, Result["report"]>();

  constructor(editor: Editor, graphId: () => string) {
    const hungKey = (): string => `hung.${graphId()}`;
    let opened = 0;
    editor.content$.subscribe(({ history: { present: graph }, opened: now }) => {
      if (now === 0) return;
      if (now === opened) return this.engine.setGraph(graph);
      opened = now;
      this.settled.clear();
      const paused = recall(hungKey()) !== undefined;
      this.engine.setGraph(graph, { paused });
      if (!paused) this.engine.resume();
    });
    this.engine.run$
      .pipe(
        map(({ status }) => status),
        distinctUntilChanged(),
        switchMap((status) =>
          status === "computing" ? timer(PATIENCE).pipe(map(() => status)) : of(status),
        ),
      )
      .subscribe((status) => remember(hungKey(), status === "ready" ? undefined : status));
    this.engine.run$
      .pipe(
        filter((run) => run.status === "stopped" && run.crash !== undefined),
        throttleTime(PROBATION),
        // The client ends the old worker after it reports the crash.
        delay(0),
      )
      .subscribe(() => this.engine.resume());
    this.preview$ = editor.content$.pipe(
      switchMap(({ history, scope, selection }) =>
        this.drawable([...selection]).pipe(
          map((ids) => (ids.length > 0 ? ids : resultsOf(history.present, scope))),
        ),
      ),
      distinctUntilChanged((a, b) => a.join() === b.join()),
    );
  }

  result(id: NodeId): Observable<Result> {
    const unknown: Result = { report: this.settled.get(id) ?? { status: "idle" }, computing: false };
    return this.engine.report(id).pipe(
      scan((last: Result, report): Result => {
        if (report.status === "computing") return { report: last.report, computing: true };
        this.settled.set(id, report);
        return { report, computing: false };
      }, unknown),
    );
  }

  /** The node's last report other than "computing". */
  latest(id: NodeId): Result["report"] {
    this.result(id).pipe(take(1)).subscribe().unsubscribe();
    return this.settled.get(id) ?? { status: "idle" };
  }

  /** The kind of the node's value, whenever that changes. */
  kind(id: NodeId): Observable<Kind> {
    return this.result(id).pipe(
      map(({ report }) => (report.status === "value" ? report.kind : undefined)),
      filter((kind) => kind !== undefined),
      distinctUntilChanged(),
    );
  }

  private drawable(ids: readonly NodeId[]): Observable<NodeId[]> {
    if (ids.length === 0) return of([]);
    return combineLatest(ids.map((id) => this.result(id))).pipe(
      map((results) =>
        results.flatMap(({ report }, at) =>
          report.status === "value" && DRAWABLE.has(report.kind) ? [ids[at]] : [],
        ),
      ),
    );
  }
}
