import { showsAsTable } from "../building/table.ts";
import { messageOf, PlasmError } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import { plural, show } from "../fl/show.ts";
import { isSequence, kindOf, Opaque, type Value } from "../fl/value.ts";
import { MissingFile } from "../formats/io/file-host.ts";
import { emptyGraph, type NodeId } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { SceneBuilder } from "../scene/builder.ts";
import { glanceAt } from "../scene/drawables.ts";
import { ghosts, marked } from "../scene/marking.ts";
import type { Scene } from "../scene/scene.ts";
import type { NodeState } from "./cell.ts";
import { patched } from "./changes.ts";
import { Engine } from "./engine.ts";
import type { StoredFiles } from "./files/host.ts";
import { makersAlong } from "./makers.ts";
import type { Reply, Request, View } from "./messages.ts";
import { queries } from "./queries.ts";
import type { NodeReport } from "./reports.ts";

type Question = Extract<Request, { ticket: number }>;
type Post = (reply: Reply, transfer?: ArrayBuffer[]) => void;

/** The worker's side of the conversation: it holds the engine and the values, and posts summaries and buffers. */
export class EngineHost {
  private readonly engine: Engine;
  private readonly builder = new SceneBuilder();
  private readonly unsent = new Map<NodeId, NodeState>();
  private graph = emptyGraph("");
  private drawn?: { readonly values: readonly Value[]; readonly options: string };
  /** Runs and questions take turns, so that no answer is about a value that is being replaced. */
  private turn = Promise.resolve();

  constructor(
    catalogue: Catalogue,
    private readonly post: Post,
    private readonly files?: Pick<StoredFiles, "link">,
  ) {
    this.engine = new Engine(catalogue);
    this.engine.changes$.subscribe(([id, state]) => this.unsent.set(id, state));
  }

  receive(request: Request): void {
    if (request.type === "stop") return this.engine.stop();
    this.turn = this.turn
      .then(() => (request.type === "run" ? this.run(request) : this.answer(request)))
      .catch((error: unknown) => this.post({ type: "crashed", message: messageOf(error) }));
  }

  private async run({ patch, view, paused, again }: Request & { type: "run" }): Promise<void> {
    const start = performance.now();
    this.graph = patched(this.graph, patch);
    this.engine.update(this.graph, view);
    // A path may be worked out anywhere, so any node may have read the file that changed.
    this.engine.invalidate(this.files?.link(this.graph.files) ? Object.keys(this.graph.nodes) : again);
    if (paused) this.engine.rest();
    else {
      this.flush();
      await this.engine.run(() => this.flush());
    }
    const { scene, transfer } = (await this.draw(view)) ?? {};
    const milliseconds = performance.now() - start;
    this.flush();
    const errors = this.engine.errors();
    const missing = new Map(
      errors.flatMap((id) => missingPaths(this.engine.state(id)).map((path) => [id, path])),
    );
    this.post({ type: "finished", milliseconds, errors: errors.length, missing, scene }, transfer);
  }

  private valuesOf(ids: readonly NodeId[]): Value[] {
    return ids.map((id) => this.engine.state(id)).flatMap((state) => ("value" in state ? [state.value] : []));
  }

  private async draw({
    nodes,
    options = {},
    marks = [],
    context = [],
  }: View): Promise<{ scene: Scene; transfer: ArrayBuffer[] } | undefined> {
    const [shown, painted] = [this.valuesOf(nodes), this.valuesOf(marks)];
    // Cells are numbered among all that is drawn.
    const around = options.cells === undefined ? this.valuesOf(context) : [];
    const values = [...shown, ...painted, ...around];
    const before = this.drawn;
    this.drawn = { values, options: JSON.stringify([options, marks, around.length, this.graph.files]) };
    const isSame =
      before?.values.length === values.length && values.every((each, index) => each === before.values[index]);
    if (isSame && before.options === this.drawn.options) return undefined;
    try {
      const { scene, transfer } = await settle(() =>
        this.builder.build(
          [...(painted.length > 0 ? marked(shown, painted) : shown), ...ghosts(around, shown)],
          options,
        ),
      );
      return { scene: { ...scene, links: this.graph.files }, transfer };
    } catch (error) {
      const { scene, transfer } = this.builder.build([], options);
      return { scene: { ...scene, notices: [`This cannot be drawn: ${messageOf(error)}`] }, transfer };
    }
  }

  private find(question: Question): unknown {
    if (question.type === "locate")
      return makersAlong(this.graph, question.view, (ids) => this.valuesOf(ids), question.ray);
    const ask = queries[question.query] as (value: Value, argument: unknown) => unknown;
    return this.valuesOf([question.node]).map((value) => ask(value, question.argument))[0];
  }

  private async answer(question: Question): Promise<void> {
    const { ticket } = question;
    try {
      const answer = await settle(() => this.find(question));
      this.post({ type: "answer", ticket, answer });
    } catch (error) {
      this.post({ type: "answer", ticket, error: messageOf(error) });
    }
  }

  private flush(): void {
    if (this.unsent.size === 0) return;
    const reports = new Map([...this.unsent].map(([id, state]) => [id, reportOf(id, state)]));
    this.unsent.clear();
    this.post({ type: "reports", reports });
  }
}

function missingPaths(state: NodeState): string[] {
  return state.status === "error" && state.error instanceof MissingFile ? [state.error.path] : [];
}

function reportOf(id: NodeId, state: NodeState): NodeReport {
  switch (state.status) {
    case "value":
      try {
        const { value, milliseconds, warning } = state;
        if (showsAsTable(value)) {
          const summary = `table · ${plural(value.length - 1, "row")}`;
          return { status: "value", kind: "sequence", summary, isTable: true, milliseconds, warning };
        }
        const draws = glanceAt(value);
        return {
          status: "value",
          kind: kindOf(value),
          summary: summaryOf(value),
          milliseconds,
          warning,
          ...(draws && { draws }),
        };
      } catch (error) {
        return { status: "error", message: messageOf(error) };
      }
    case "error": {
      const { error } = state;
      if (!(error instanceof PlasmError)) return { status: "error", message: messageOf(error) };
      const inside = error.blame.node?.id;
      return { status: "error", message: error.detail, ...(inside && inside !== id && { inside }) };
    }
    case "blocked":
      return { status: "blocked", cause: state.cause };
    default:
      return state;
  }
}

function summaryOf(value: Value): string {
  if (value instanceof Opaque) return value.summary();
  if (!isSequence(value)) return show(value, 32, 6);
  const [first] = value;
  const isUniform = typeof first === "function" || first instanceof Opaque;
  if (isUniform && value.every((item) => kindOf(item) === kindOf(first))) {
    return plural(value.length, kindOf(first), kindOf(first) === "matrix" ? "matrices" : undefined);
  }
  const text = show(value, 24, 4);
  return text.includes("…") ? `${plural(value.length, "item")} · ${text}` : text;
}
