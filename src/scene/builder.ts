import { roomsOf } from "../building/plan/rooms.ts";
import { PlasmError } from "../fl/error.ts";
import { plural } from "../fl/show.ts";
import type { Value } from "../fl/value.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { gather } from "../geometry/hpc/walk.ts";
import { unionOf } from "./bounds.ts";
import { nameLabels } from "./names.ts";
import { mergedMeshesOf } from "./mesh-merging.ts";
import { entriesOf, statisticsOf } from "./cloud-statistics.ts";
import { drawablesIn } from "./drawables.ts";
import { DrawList } from "./draw-list.ts";
import { MeshCache } from "./mesh-cache.ts";
import { addNumberedCells } from "./numbering.ts";
import { type Batch, type Numbering, placementSize, type Scene, type SceneOptions } from "./scene.ts";

/** Some values do their work only when drawn. One that fails then is a notice, and the others still show. */
function attempt<T>(notices: string[], work: () => T): T | undefined {
  try {
    return work();
  } catch (error) {
    if (!(error instanceof PlasmError)) throw error;
    notices.push(error.detail);
    return undefined;
  }
}

function buffersOf({ meshes, batches }: Scene): ArrayBuffer[] {
  const arrays = [
    ...meshes.flatMap((mesh) => [mesh.positions, mesh.parts, mesh.triangles, mesh.edges]),
    ...batches.map((batch) => batch.placements),
  ];
  return arrays.map((array) => array.buffer as ArrayBuffer);
}

function areRooms([plan]: readonly Hpc[], { dim, count, ofOneShape }: Numbering): boolean {
  return ofOneShape && dim === 2 && plan.rn === 2 && roomsOf(plan).length === count;
}

/** A scene, and the buffers in it that can be transferred to the page. */
export interface BuiltScene {
  readonly scene: Scene;
  readonly transfer: ArrayBuffer[];
}

/** Turns values into scenes. It remembers the meshes that it has sent, so every scene must reach the viewport. */
export class SceneBuilder {
  private readonly meshCache = new MeshCache();

  /** `ghosts` are drawn after the values, and are not labelled. */
  build(values: readonly Value[], options: SceneOptions = {}, ghosts: readonly Hpc[] = []): BuiltScene {
    const { shapes: own, clouds } = drawablesIn(values);
    const shapes = [...own, ...ghosts];
    const notices: string[] = [];
    const statistics = clouds.flatMap((cloud) => attempt(notices, () => statisticsOf(cloud)) ?? []);
    const drawList = new DrawList(1 / (1 + (options.explode ?? 0)));
    const numbering = this.addShapes(drawList, shapes, options, notices);
    const showsNames = options.names ?? own.every(({ dim }) => dim <= 2);
    // The draw list has not seen the properties of numbered cells.
    const labels = numbering || (drawList.hasNames && showsNames) ? nameLabels(own) : [];
    const hasNames = labels.length > 0 || (drawList.hasNames && !showsNames);

    this.meshCache.open(options.viewer);
    const batches = this.batchesOf(drawList);
    const scene: Scene = {
      viewer: options.viewer,
      meshes: this.meshCache.close(),
      batches,
      clouds: entriesOf(statistics),
      bounds: statistics.map(({ bounds }) => bounds).reduce(unionOf, drawList.placements.bounds),
      dim: shapes.reduce((most, shape) => Math.max(most, shape.dim), -1),
      numbering:
        numbering && hasNames && areRooms(own, numbering) ? { ...numbering, areRooms: true } : numbering,
      names: hasNames ? (showsNames ? labels : []) : undefined,
      notices,
    };
    return { scene, transfer: buffersOf(scene) };
  }

  private addShapes(
    drawList: DrawList,
    shapes: readonly Hpc[],
    { cells, explode }: SceneOptions,
    notices: string[],
  ): Numbering | undefined {
    if (shapes.length === 0) return undefined;
    const whole = gather(shapes, 0);
    if (whole.rn > 3) notices.push(`Projected from ${whole.rn} dimensions`);
    const numbered =
      cells === undefined ? undefined : attempt(notices, () => addNumberedCells(drawList, whole, cells));
    if (numbered) {
      // Vertices and edges are hard to read without the shape that they belong to.
      if (numbered.dim < Math.min(2, whole.dim) && !explode) drawList.add(whole, true);
      return { ...numbered, ofOneShape: shapes.length === 1 };
    }
    for (const shape of shapes) attempt(notices, () => drawList.add(shape));
    if (drawList.isFull && drawList.cellCount < whole.cellCount) {
      notices.push(
        `Too much to draw: showing the first ${plural(drawList.cellCount, "cell")} of ${plural(whole.cellCount, "cell")}`,
      );
    }
    return undefined;
  }

  private batchesOf({ groups, placements }: DrawList): Batch[] {
    return [...groups.values()].flatMap((group) =>
      mergedMeshesOf(group, placements).map((merged) => {
        const { figure, finish } = group;
        const parts = [...merged.values()];
        const origin = placements.positionOf(parts[0][0]);
        return {
          mesh: this.meshCache.idOf([...merged.keys()]),
          figure,
          finish,
          copies: parts[0].length,
          origin,
          placements: placements.packed(parts, placementSize(finish), origin),
        };
      }),
    );
  }
}
