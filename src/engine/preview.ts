// Decides which nodes are drawn. It runs in the worker after each run, when every node's value is known.
import { isFunction } from "../fl/value.ts";
import { needsIn } from "../graph/copy.ts";
import { type FunctionId, type Graph, type NodeId, nodesIn, wiredInto } from "../graph/document.ts";
import { looseEndsOf, resultsOf } from "../graph/results.ts";
import { reachable } from "../program/topological-order.ts";
import type { Path } from "../scene/details.ts";
import { type DrawnAs, drawnAs } from "../scene/drawables.ts";
import type { SceneOptions } from "../scene/scene.ts";
import type { NodeState } from "./computation.ts";
import type { Focus } from "./engine.ts";

export interface ValuePart {
  readonly node: NodeId;
  readonly path: Path;
}

/** What the page wants to see. `nodes` are always drawn. */
export interface View extends Focus {
  /** If given, those of these nodes that can be drawn are drawn too or, if there are none, the scope's model. */
  readonly selection?: readonly NodeId[];
  /** Nodes whose shapes are highlighted wherever they are parts of what is drawn. */
  readonly highlighted?: readonly NodeId[];
  /** A shape in a node's value. While it is open or crosses itself, it is drawn alone, with those places marked. */
  readonly defectsOf?: ValuePart;
  readonly options?: SceneOptions;
}

/** What a view comes to. */
export interface Preview {
  readonly scope?: FunctionId;
  /** The nodes that are drawn. */
  readonly nodes: readonly NodeId[];
  /** Drawn translucent beside a selection: the parts of the model that it does not feed. */
  readonly ghosts: readonly NodeId[];
  /** Whether they were chosen by the selection. */
  readonly isSelection: boolean;
  /** Whether a node that was to be drawn has failed. */
  readonly hasErrors: boolean;
  /** Whether any node was to be drawn, even one with nothing to draw. */
  readonly hasCandidates: boolean;
}

export function previewOf(graph: Graph, view: View, stateOf: (id: NodeId) => NodeState): Preview {
  const { scope, selection, highlighted } = view;
  const rules = new PreviewRules(graph, scope, stateOf);
  const selected = (selection ?? []).filter((id) => rules.isVisible(id) && rules.drawnAs(id));
  const model = selection ? rules.model() : [];
  const candidates = [...new Set([...(selected.length > 0 ? selected : model), ...(view.nodes ?? [])])];
  return {
    scope,
    nodes: candidates.filter((id) => rules.drawnAs(id)),
    ghosts: selected.length > 0 && !highlighted ? rules.notFedBy(model, new Set(selection)) : [],
    isSelection: selected.length > 0 && !highlighted,
    hasErrors: candidates.some((id) => rules.hasFailed(id)),
    hasCandidates: candidates.length > 0,
  };
}

class PreviewRules {
  constructor(
    private readonly graph: Graph,
    private readonly scope: FunctionId | undefined,
    private readonly stateOf: (id: NodeId) => NodeState,
  ) {}

  isVisible(id: NodeId): boolean {
    return id in this.graph.nodes && this.graph.nodes[id].preview !== "hidden";
  }

  drawnAs(id: NodeId): DrawnAs | undefined {
    const state = this.stateOf(id);
    return state.status === "value" ? drawnAs(state.value) : undefined;
  }

  hasFailed(id: NodeId): boolean {
    return ["error", "blocked"].includes(this.stateOf(id).status);
  }

  /**
   * The scope's results. In place of one that failed come the last nodes before it that can be drawn. A result
   * that only measures, such as a Volume, brings the shape that it measures, unless that feeds another result.
   */
  model(): NodeId[] {
    const results = this.results();
    const shown = results.filter((id) => this.isVisible(id));
    const healthy = this.upstreamOf(shown, (id) => this.hasFailed(id)).filter((id) => this.drawnAs(id));
    const measured = this.upstreamOf(results, (id) => this.isMeasure(id)).filter((id) => this.isModel(id));
    const added = measured.filter((id) => !results.includes(id));
    return [
      ...shown,
      ...healthy,
      ...this.notFeeding(added, [...measured, ...healthy.filter((id) => this.isModel(id))]),
    ].filter((id) => this.isVisible(id));
  }

  /** Those of `ids` that can be drawn, are not pinned, and do not depend on the selection. */
  notFedBy(ids: readonly NodeId[], selection: ReadonlySet<NodeId>): NodeId[] {
    const others = ids.filter(
      (id) => !selection.has(id) && !this.graph.nodes[id].preview && this.drawnAs(id),
    );
    if (others.length === 0) return [];
    const needs = needsIn(this.graph);
    return [...new Set(others)].filter(
      (id) => ![...reachable([id], needs)].some((each) => selection.has(each)),
    );
  }

  /** If the main Output only measures, the model is in the other Outputs, or else in the loose ends. */
  private results(): NodeId[] {
    const { graph, scope } = this;
    const results = resultsOf(graph, scope);
    if (!results.every((id) => this.isMeasure(id))) return results;
    const outputs = nodesIn(graph, scope).filter(([id, { type }]) => type === "output" && this.isModel(id));
    return outputs.length > 0 ? [...results, ...outputs.map(([id]) => id)] : looseEndsOf(graph, scope);
  }

  private isModel(id: NodeId): boolean {
    return (this.drawnAs(id) ?? "markers") !== "markers";
  }

  /** Numbers, tables, and markers such as points. A function is a node that still waits for a wire. */
  private isMeasure(id: NodeId): boolean {
    const state = this.stateOf(id);
    return state.status === "value" && !isFunction(state.value) && !this.isModel(id);
  }

  /** `ids`, and the nodes that are reached from them by going up the wires of nodes that `passes`. */
  private upstreamOf(ids: readonly NodeId[], passes: (id: NodeId) => boolean): NodeId[] {
    return [...reachable(ids, (id) => (passes(id) ? wiredInto(this.graph.nodes[id]) : []))];
  }

  private notFeeding(ids: readonly NodeId[], others: readonly NodeId[]): NodeId[] {
    if (ids.length === 0) return [];
    const needs = needsIn(this.graph);
    const feeding = reachable(others.flatMap(needs), needs);
    return ids.filter((id) => !feeding.has(id));
  }
}
