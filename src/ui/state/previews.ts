import {
  BehaviorSubject,
  combineLatest,
  distinctUntilChanged,
  filter,
  map,
  type Observable,
  pairwise,
} from "rxjs";
import type { EngineClient } from "../../engine/client.ts";
import type { Callers } from "../../engine/computations.ts";
import type { Preview, ValuePart, View } from "../../engine/preview.ts";
import { type FunctionId, type NodeId, nodesIn } from "../../graph/document.ts";
import { nameOf, openPorts } from "../../graph/ports.ts";
import { resultsOf } from "../../graph/results.ts";
import type { Ray } from "../../scene/ray-picking.ts";
import type { Editor, EditorState } from "./editor.ts";

/** A selection that is highlighted within other nodes' shapes, where it would otherwise be shown alone. */
interface Highlight {
  readonly selection: EditorState["selection"];
  /** Empty stands for the model. */
  readonly within: readonly NodeId[];
}

const isSameJson = <T>(a: T, b: T): boolean => JSON.stringify(a) === JSON.stringify(b);

/** Derives the view from the editor's state. The viewport sends it to the engine, which decides what it comes to. */
export class Previews {
  readonly view$: Observable<View>;
  /** What is drawn; undefined before the first scene. */
  readonly shown$ = new BehaviorSubject<Preview | undefined>(undefined);
  /** The open input that must be wired before there is anything to see, if there is one. */
  readonly openInput$: Observable<string | undefined>;
  private readonly highlight$ = new BehaviorSubject<Highlight | undefined>(undefined);
  /** The shape whose defects the viewport shows. The Inspector sets it, and clears it when it moves on. */
  readonly defectsOf$ = new BehaviorSubject<ValuePart | undefined>(undefined);
  private readonly callers$ = new BehaviorSubject<Callers>({});

  constructor(
    private readonly editor: Editor,
    private readonly engine: EngineClient,
  ) {
    this.view$ = combineLatest([editor.content$, this.highlight$, this.callers$, this.defectsOf$]).pipe(
      map(() => this.view()),
      distinctUntilChanged(isSameJson),
    );
    this.openInput$ = editor.content$.pipe(
      map(() => this.openInput()),
      distinctUntilChanged(),
    );
    engine.scene$
      .pipe(
        map(({ preview }) => preview),
        distinctUntilChanged(isSameJson),
      )
      .subscribe((preview) => this.shown$.next(preview));
    editor.state$
      .pipe(
        pairwise(),
        filter(([a, b]) => a.opened !== b.opened || (a.scope !== undefined && b.scope === undefined)),
      )
      .subscribe(() => this.callers$.next({}));
  }

  /** Makes a function show the values of this node's call of it, until the user is back at the top level. */
  preferCall(scope: FunctionId, caller: NodeId): void {
    this.callers$.next({ ...this.callers$.value, [scope]: caller });
  }

  toggleHighlight(): void {
    this.highlight$.next(this.highlight ? undefined : { selection: this.editor.state.selection, within: [] });
  }

  /** Selects the node that made the part which a ray hits. Asked again, it goes on to the node that contains that. */
  async locate(ray: Ray): Promise<void> {
    const { editor } = this;
    const within = this.shown$.value?.nodes ?? [];
    const nodes = await this.engine.locate(ray);
    if (nodes.length === 0) return this.highlight && editor.select([]);
    const at = this.highlight ? nodes.indexOf(editor.selected[0]) : -1;
    editor.reveal(nodes[(at + 1) % nodes.length]);
    this.highlight$.next({ selection: editor.state.selection, within });
  }

  private get highlight(): Highlight | undefined {
    const highlight = this.highlight$.value;
    return highlight?.selection === this.editor.state.selection ? highlight : undefined;
  }

  private view(): View {
    const { graph, scope, selected } = this.editor;
    const { highlight } = this;
    return {
      scope,
      callers: this.callers$.value,
      nodes: nodesIn(graph, scope).flatMap(([id, { preview }]) => (preview === "pinned" ? id : [])),
      selection: highlight?.within ?? selected,
      highlighted: highlight && selected,
      defectsOf: this.defectsOf$.value,
    };
  }

  private openInput(): string | undefined {
    const { graph, scope, selected, catalogue } = this.editor;
    for (const id of selected.length > 0 ? selected : resultsOf(graph, scope)) {
      const [open] = openPorts(graph, graph.nodes[id], catalogue);
      if (open) return `${nameOf(graph, graph.nodes[id], catalogue)} › ${open.label}`;
    }
    return undefined;
  }
}
