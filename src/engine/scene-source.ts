import { messageOf } from "../fl/error.ts";
import { settle } from "../fl/pending.ts";
import type { Value } from "../fl/value.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { distinctNames } from "../graph/distinct-names.ts";
import type { NodeId } from "../graph/document.ts";
import type { Catalogue } from "../program/catalogue.ts";
import { type BuiltScene, SceneBuilder } from "../scene/builder.ts";
import { statisticsOf } from "../scene/cloud-statistics.ts";
import { withDefectsMarked } from "../scene/defect-marks.ts";
import { drawablesIn } from "../scene/drawables.ts";
import { ghosts, highlighted } from "../scene/highlight.ts";
import type { Engine } from "./engine.ts";
import type { PreviewScene } from "./messages.ts";
import { type Preview, previewOf, type View } from "./preview.ts";

/** The code is fetched when a curve is first selected. Without it, the curve is drawn unmarked. */
async function directionMarksOf(values: readonly Value[]): Promise<Hpc[]> {
  const curves = drawablesIn(values).shapes.filter(({ dim, rn }) => dim === 1 && (rn === 2 || rn === 3));
  if (curves.length === 0) return [];
  const module = await import("../scene/directions.ts").catch(() => undefined);
  return module?.directionMarks(curves) ?? [];
}

/** Makes the scene of a view from an engine's values, whenever it would differ from the last. */
export class SceneSource {
  private readonly builder = new SceneBuilder();
  private last?: { readonly preview: Preview; readonly values: readonly Value[]; readonly key: string };

  constructor(
    private readonly engine: Engine,
    private readonly catalogue: Catalogue,
  ) {}

  /** What the last scene shows. */
  get preview(): Preview | undefined {
    return this.last?.preview;
  }

  async next(view: View): Promise<{ scene: PreviewScene; transfer: ArrayBuffer[] } | undefined> {
    const { engine, last } = this;
    const { options = {}, defectsOf } = view;
    const links = engine.graph.files;
    const preview = previewOf(engine.graph, view, (id) => engine.state(id));
    const [shown, marks] = [engine.valuesOf(preview.nodes), engine.valuesOf(view.highlighted ?? [])];
    // Ghosts would be numbered with the cells that are being picked.
    const others = options.cells === undefined ? engine.valuesOf(preview.ghosts) : [];
    const inspected = engine.valuesOf(defectsOf ? [defectsOf.node] : []);
    const values = [...shown, ...marks, ...others, ...inspected];
    const key = JSON.stringify([preview, options, view.highlighted, defectsOf, links]);
    this.last = { preview, values, key };
    const isSame =
      last?.values.length === values.length && values.every((each, at) => each === last.values[at]);
    if (isSame && last.key === key) return undefined;

    let built: BuiltScene;
    try {
      const isPlain = options.cells === undefined && !options.explode;
      const arrows = preview.isSelection && isPlain ? await directionMarksOf(shown) : [];
      built = await settle(() => {
        const marked = defectsOf && withDefectsMarked(inspected[0], defectsOf.path);
        if (marked) return this.builder.build(marked, options);
        const drawn = marks.length > 0 ? highlighted(shown, marks) : shown;
        return this.builder.build(drawn, options, [...ghosts(others, shown), ...arrows]);
      });
    } catch (error) {
      const { scene, transfer } = this.builder.build([], options);
      built = { scene: { ...scene, notices: [`This cannot be drawn: ${messageOf(error)}`] }, transfer };
    }
    const { scene, transfer } = built;
    const canNameClouds = scene.clouds.length > 1 && scene.notices.length === 0;
    const cloudNames = canNameClouds ? this.cloudNames(preview.nodes) : undefined;
    return { scene: { ...scene, preview, links, cloudNames }, transfer };
  }

  private cloudNames(nodes: readonly NodeId[]): Record<string, string> {
    const names = [...distinctNames(this.engine.graph, nodes, this.catalogue)].flatMap(([id, name]) => {
      const { clouds } = drawablesIn(this.engine.valuesOf([id]));
      return clouds.map((cloud, at) => [
        statisticsOf(cloud).entry.id,
        clouds.length > 1 ? `${name} ${at + 1}` : name,
      ]);
    });
    return Object.fromEntries(names);
  }
}
