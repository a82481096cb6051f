import { type Bounds, triple } from "../cloud/bounds.ts";
import { PlasmError } from "../fl/error.ts";
import { plural } from "../fl/show.ts";
import type { Value } from "../fl/value.ts";
import type { Hpc } from "../geometry/hpc/hpc.ts";
import { gather } from "../geometry/hpc/walk.ts";
import { bundlesOf } from "./bundles.ts";
import { entriesOf, surveyOf } from "./cloud-survey.ts";
import { drawablesIn } from "./drawables.ts";
import { Gathering } from "./gathering.ts";
import { MeshLedger } from "./ledger.ts";
import { gatherCells } from "./numbering.ts";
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

function around(a: Bounds | undefined, b: Bounds | undefined): Bounds | undefined {
  if (!a || !b) return a ?? b;
  return {
    min: triple((axis) => Math.min(a.min[axis], b.min[axis])),
    max: triple((axis) => Math.max(a.max[axis], b.max[axis])),
  };
}

function buffersOf({ meshes, batches }: Scene): ArrayBuffer[] {
  const arrays = [
    ...meshes.flatMap((mesh) => [mesh.positions, mesh.parts, mesh.triangles, mesh.edges]),
    ...batches.map((batch) => batch.placements),
  ];
  return arrays.map((array) => array.buffer as ArrayBuffer);
}

/** Turns values into scenes. It remembers the meshes that it has sent, so every scene must reach the viewport. */
export class SceneBuilder {
  private readonly ledger = new MeshLedger();

  build(values: readonly Value[], options: SceneOptions = {}): { scene: Scene; transfer: ArrayBuffer[] } {
    const { shapes, clouds } = drawablesIn(values);
    const notices: string[] = [];
    const surveys = clouds.flatMap((cloud) => attempt(notices, () => surveyOf(cloud)) ?? []);
    const gathering = new Gathering(1 / (1 + (options.explode ?? 0)));
    const numbering = this.gatherShapes(gathering, shapes, options, notices);

    this.ledger.open(options.viewer);
    const batches = this.batchesOf(gathering);
    const scene: Scene = {
      request: options.request,
      meshes: this.ledger.close(),
      batches,
      clouds: entriesOf(surveys),
      bounds: surveys.map(({ bounds }) => bounds).reduce(around, gathering.placements.bounds),
      dim: shapes.reduce((most, shape) => Math.max(most, shape.dim), -1),
      numbering,
      notices,
    };
    return { scene, transfer: buffersOf(scene) };
  }

  private gatherShapes(
    gathering: Gathering,
    shapes: readonly Hpc[],
    { cells, explode }: SceneOptions,
    notices: string[],
  ): Numbering | undefined {
    if (shapes.length === 0) return undefined;
    const whole = gather(shapes, 0);
    if (whole.rn > 3) notices.push(`Projected from ${whole.rn} dimensions`);
    const numbered =
      cells === undefined ? undefined : attempt(notices, () => gatherCells(gathering, whole, cells));
    if (numbered) {
      // Vertices and edges are hard to read without the shape that they belong to.
      if (numbered.dim < Math.min(2, whole.dim) && !explode) gathering.add(whole, true);
      return { ...numbered, ofOneShape: shapes.length === 1 };
    }
    for (const shape of shapes) attempt(notices, () => gathering.add(shape));
    if (gathering.isFull && gathering.cellCount < whole.cellCount) {
      notices.push(
        `Too much to draw: showing the first ${plural(gathering.cellCount, "cell")} of ${plural(whole.cellCount, "cell")}`,
      );
    }
    return undefined;
  }

  private batchesOf({ layers, placements }: Gathering): Batch[] {
    return [...layers.values()].flatMap((layer) =>
      bundlesOf(layer, placements).map((bundle) => {
        const { figure, finish } = layer;
        const parts = [...bundle.values()];
        const origin = placements.placeOf(parts[0][0]);
        return {
          mesh: this.ledger.idOf([...bundle.keys()]),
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
