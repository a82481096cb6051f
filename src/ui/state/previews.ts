import {
  BehaviorSubject,
  combineLatest,
  distinctUntilChanged,
  filter,
  map,
  type Observable,
  startWith,
} from "rxjs";

import { needsIn } from "../../graph/copy.ts";
import { type FunctionId, type Graph, type NodeId, nodesIn, wiredInto } from "../../graph/document.ts";
import { resultNode } from "../../graph/parameters.ts";
import { nameOf, openPorts } from "../../graph/ports.ts";
import { reachable } from "../../program/order.ts";
import type { Ray } from "../../scene/ray.ts";
import type { Editor, EditorState } from "./editor.ts";
import type { Evaluation } from "./evaluation.ts";

/** A selection that is marked within other nodes' shapes, where it would otherwise be shown alone. */
interface Marking {
  readonly selection: EditorState["selection"];
  /** Undefined stands for the result. */
  readonly within?: readonly NodeId[];
}

/** What a scope shows while nothing is selected: its result or, until it has an Output, every loose end. */
export function resultsOf(graph: Graph, scope: FunctionId | undefined): NodeId[] {
  const result = resultNode(graph, scope);
  if (result && graph.nodes[result].type === "output" && graph.nodes[result].inputs) return [result];
  const nodes = nodesIn(graph, scope);
  const used = new Set(nodes.flatMap(([, node]) => wiredInto(node)));
  return nodes.filter(([id, node]) => !used.has(id) && node.type !== "note").map(([id]) => id);
}

/** Decides which nodes the viewport shows. */
export class Previews {
  /** The pinned nodes, with the selected ones that can be drawn or else the result. */
  readonly nodes$: Observable<readonly NodeId[]>;
  /** What to wire so that there is something to see, where that is an open input. */
  readonly wanting$: Observable<string | undefined>;
  private shown: readonly NodeId[] = [];
  private readonly marking$ = new BehaviorSubject<Marking | undefined>(undefined);

  constructor(
    private readonly editor: Editor,
    private readonly evaluation: Evaluation,
  ) {
    const { engine } = evaluation;
    const settled$ = engine.run$.pipe(
      filter(({ status }) => status !== "computing"),
      startWith(undefined),
    );
    const changes$ = combineLatest([editor.content$, this.marking$, settled$]);
    this.nodes$ = changes$.pipe(
      map(() => (this.shown = this.choose())),
      distinctUntilChanged((a, b) => a.join() === b.join()),
    );
    this.wanting$ = editor.content$.pipe(
      map(() => this.wanting()),
      distinctUntilChanged(),
    );
    changes$.subscribe(() => (this.marking ? engine.mark(editor.selected) : engine.mark([], this.context())));
  }

  private get marking(): Marking | undefined {
    const marking = this.marking$.value;
    return marking?.selection === this.editor.state.selection ? marking : undefined;
  }

  toggleMarking(): void {
    this.marking$.next(this.marking ? undefined : { selection: this.editor.state.selection });
  }

  /** Selects the node that made the part which a ray meets. Asked again, it goes on to the node that holds that. */
  async locate(ray: Ray): Promise<void> {
    const { editor, shown: within } = this;
    const makers = await this.evaluation.engine.locate(ray);
    if (makers.length === 0) return this.marking && editor.select([]);
    const at = this.marking ? makers.indexOf(editor.selected[0]) : -1;
    editor.reveal(makers[(at + 1) % makers.length]);
    this.marking$.next({ selection: editor.state.selection, within });
  }

  private choose(): NodeId[] {
    const { graph, scope, selected } = this.editor;
    const isVisible = (id: NodeId): boolean => id in graph.nodes && graph.nodes[id].preview !== "hidden";
    const pinned = Object.keys(graph.nodes).filter(
      (id) => graph.nodes[id].preview === "pinned" && graph.nodes[id].scope === scope,
    );
    const { marking } = this;
    const chosen = (marking ? (marking.within ?? []) : selected).filter(
      (id) => isVisible(id) && this.isDrawable(id),
    );
    const nodes = chosen.length > 0 ? chosen : this.withHealthy(resultsOf(graph, scope).filter(isVisible));
    return [...new Set([...nodes.filter(isVisible), ...pinned])];
  }

  /** The results that the selected shapes are not yet part of, and are likely being placed against. */
  private context(): NodeId[] {
    const { graph, scope, selected, state } = this.editor;
    if (!selected.some((id) => this.isDrawable(id))) return [];
    const needs = needsIn(graph);
    return resultsOf(graph, scope).filter(
      (id) =>
        !graph.nodes[id].preview &&
        this.isDrawable(id) &&
        ![...reachable([id], needs)].some((each) => state.selection.has(each)),
    );
  }

  private wanting(): string | undefined {
    const { graph, scope, selected } = this.editor;
    for (const id of selected.length > 0 ? selected : resultsOf(graph, scope)) {
      const [open] = openPorts(graph, graph.nodes[id], this.editor.catalogue);
      if (open) return `${nameOf(graph, graph.nodes[id], this.editor.catalogue)} › ${open.label}`;
    }
    return undefined;
  }

  private isDrawable(id: NodeId): boolean {
    const report = this.evaluation.latest(id);
    return report.status === "value" && report.draws !== undefined;
  }

  /** `ids` and, for each that has failed, the last nodes before it that can still be drawn. */
  private withHealthy(ids: readonly NodeId[]): NodeId[] {
    const { nodes } = this.editor.graph;
    const hasFailed = (id: NodeId): boolean =>
      ["error", "blocked"].includes(this.evaluation.latest(id).status);
    const before = reachable(ids, (id) => (hasFailed(id) ? wiredInto(nodes[id]) : []));
    return [...ids, ...[...before].filter((id) => this.isDrawable(id))];
  }
}
