import { BehaviorSubject, distinctUntilChanged, first, map, type Observable, Subject } from "rxjs";
import { emptyGraph, type FunctionId, type Graph, type NodeId, type Position } from "../../graph/document.ts";
import { applyEdit, type Edit, type Slot } from "../../graph/edits.ts";
import { type History, record, redo, startHistory, undo } from "../../graph/history.ts";
import { recordNames } from "../../graph/name-records.ts";
import type { Catalogue } from "../../program/catalogue.ts";
import type { MenuItem } from "../base/menu-item.ts";
import { type Notice, Notices } from "./notices.ts";
import { reviewSliders } from "./slider-changes.ts";

export interface EditorState {
  readonly history: History;
  /** The function on the canvas; undefined at the top level. */
  readonly scope: FunctionId | undefined;
  /** Always within `scope`. */
  readonly selection: ReadonlySet<NodeId>;
  /** Counts the graphs opened, so that views can tell another graph from a changed one. */
  readonly opened: number;
}

/** What one part of the page asks of another. */
export type Request =
  /** Brings nodes, or the whole scope, into view. */
  | { readonly type: "frame"; readonly ids?: readonly NodeId[] }
  /** Puts the caret in a node's name or in its text. */
  | { readonly type: "focus"; readonly id: NodeId; readonly part: Part }
  /** With a wire, for the nodes that fit it; with `before`, for one to stand in the wire of that slot. */
  | { readonly type: "search"; readonly wire?: Loose; readonly before?: Slot }
  | { readonly type: "nameGroup"; readonly group: string }
  /** Asks a question beside an input. */
  | { readonly type: "menu"; readonly slot: Slot; readonly sections: readonly (readonly MenuItem[])[] }
  | { readonly type: "inspect" }
  /** Gives the canvas the keys. */
  | { readonly type: "canvas" }
  | { readonly type: "code" }
  | { readonly type: "tour" }
  | { readonly type: "sheet"; readonly sheet: Sheet };

/** What can have the focus on a node: its name, the name of the function that it calls, its text, or itself. */
export type Part = "label" | "function" | "body" | "card";

/** A wire with one end free: it comes from a node, or goes to a slot. */
export type Loose = { readonly from: NodeId } | { readonly slot: Slot };

export type Sheet =
  | "graphs"
  | "versions"
  | "files"
  | "limits"
  | "share"
  | "examples"
  | "reference"
  | "exportModel"
  | "shortcuts";

/** The open graph, with its history and selection. Evaluation, saving and every view follow `state$`. */
export class Editor {
  readonly state$ = new BehaviorSubject<EditorState>({
    history: startHistory(emptyGraph("")),
    scope: undefined,
    selection: new Set(),
    opened: 0,
  });
  readonly graph$: Observable<Graph> = this.state$.pipe(
    map(({ history }) => history.present),
    distinctUntilChanged(),
  );
  /** The state, but for moves of nodes, which only the canvas shows. */
  readonly content$: Observable<EditorState> = this.state$.pipe(
    distinctUntilChanged((a, b) => {
      const [before, after] = [a.history.present, b.history.present];
      const parts = ["name", "comment", "nodes", "functions", "files"] as const;
      return (
        a.scope === b.scope && a.selection === b.selection && parts.every((key) => before[key] === after[key])
      );
    }),
  );
  /** Each step that the user makes, once it is made. Undo and Redo are not among them. */
  readonly edited$ = new Subject<{ readonly before: Graph; readonly edits: readonly Edit[] }>();
  readonly requests$ = new Subject<Request>();
  /** Whether the Explore view is in the place of the canvas. */
  readonly exploring$ = new BehaviorSubject(false);
  readonly notices = new Notices();
  /** Where on the canvas new nodes go. The canvas supplies it. */
  cursor: () => Position = () => [0, 0];

  constructor(readonly catalogue: Catalogue) {}

  get state(): EditorState {
    return this.state$.value;
  }

  get graph(): Graph {
    return this.state.history.present;
  }

  get scope(): FunctionId | undefined {
    return this.state.scope;
  }

  get selected(): NodeId[] {
    return [...this.state.selection];
  }

  load(graph: Graph): void {
    this.change({
      history: startHistory(graph),
      scope: undefined,
      selection: new Set(),
      opened: this.state.opened + 1,
    });
  }

  /** One undo step, together with the edits just before it that had the same `gesture`. */
  edit(edits: Edit | readonly Edit[], gesture?: symbol): void {
    const all = [edits].flat();
    const before = this.graph;
    const edited = this.applied(all);
    const { graph, messages } = reviewSliders(this.graph, edited, all, this.catalogue);
    if (graph !== this.graph) this.change({ history: record(this.state.history, graph, gesture) });
    for (const text of messages) this.offer({ text });
    this.edited$.next({ before, edits: all });
  }

  /** Adds to the last undo step. */
  amend(edits: readonly Edit[]): void {
    const present = this.applied(edits);
    this.change({ history: { ...this.state.history, present } });
  }

  /** Changes every state in the history alike, so that Undo does not take the change back. */
  rewriteHistory(rewrite: (graph: Graph) => Graph): void {
    const { history } = this.state;
    const [past, future] = [history.past.map(rewrite), history.future.map(rewrite)];
    this.change({ history: { ...history, past, present: rewrite(history.present), future } });
  }

  undo(): void {
    this.change({ history: undo(this.state.history) });
  }

  redo(): void {
    this.change({ history: redo(this.state.history) });
  }

  select(ids: Iterable<NodeId>): void {
    const selection = new Set(ids);
    const same =
      selection.size === this.state.selection.size && this.selected.every((id) => selection.has(id));
    if (!same) this.change({ selection });
  }

  enter(scope: FunctionId | undefined): void {
    this.change({ scope });
  }

  /** Goes to a node or a function, wherever it is. With `focuses`, the keyboard goes there too. */
  reveal(id: NodeId, focuses = false, kept: readonly NodeId[] = []): void {
    if (id in this.graph.functions) this.enter(id);
    if (!(id in this.graph.nodes)) return;
    this.change({
      scope: this.graph.nodes[id].scope,
      selection: new Set([...kept.filter((each) => each !== id), id]),
    });
    this.request(focuses ? { type: "focus", id, part: "card" } : { type: "frame", ids: [id] });
  }

  /** Shows a notice that holds only for the graph as it is, and so goes with the next change: of node `about`, or of any. */
  offer(notice: Notice, about?: NodeId): void {
    const { nodes } = this.graph;
    this.notices.show(notice);
    const isOutdated = (graph: Graph): boolean =>
      about ? graph.nodes[about] !== nodes[about] : graph.nodes !== nodes;
    this.graph$.pipe(first(isOutdated)).subscribe(() => this.notices.dismiss(notice));
  }

  request(request: Request): void {
    this.requests$.next(request);
  }

  private applied(edits: readonly Edit[]): Graph {
    const edited = edits.reduce((each, edit) => applyEdit(each, edit, this.catalogue), this.graph);
    return recordNames(edited, this.catalogue, this.graph);
  }

  private change(changes: Partial<EditorState>): void {
    const next = { ...this.state, ...changes };
    const { nodes, functions } = next.history.present;
    const scope = next.scope !== undefined && next.scope in functions ? next.scope : undefined;
    const kept = [...next.selection].filter((id) => id in nodes && nodes[id].scope === scope);
    this.state$.next({
      ...next,
      scope,
      selection: kept.length < next.selection.size ? new Set(kept) : next.selection,
    });
  }
}
