// How the library made an element. Transforms and assemblies keep its tag, and with the tag its recipe.
import type { Value } from "../fl/value.ts";
import type { Affine } from "../geometry/maths/affine.ts";
import type { Hpc, Properties } from "../geometry/hpc/hpc.ts";
import { KEY } from "../geometry/hpc/properties.ts";
import type { Extrusion } from "../geometry/regions/region.ts";

/** A length or an area, with the orthonormal axes that it lies along, so that it can follow a scaling. */
export interface Extent {
  readonly amount: number;
  readonly axes: Float64Array;
}

export interface Hole {
  /** The box that is cut out: its width along x, the wall's thickness along y, and its height up z. */
  readonly extrusion: Extrusion;
  /** From the box's coordinates to those of its host. The door or window in it has the same. */
  readonly placement: Affine;
}

export interface Recipe {
  /** The shape under the tag when it was made. If another is there now, a Boolean has cut it. */
  readonly body: Hpc;
  /** The body before its holes were cut. */
  readonly extrusion?: Extrusion;
  readonly holes?: readonly Hole[];
  readonly length?: Extent;
  readonly area?: Extent;
  /** A space is drawn as an outline, so that it hides nothing and adds no volume. This is the solid that it stands for. */
  readonly solid?: Hpc;
  /** A wall runs along x, centred on y = 0, and has its full thickness between `from` and `to`. */
  readonly wall?: {
    readonly thickness: number;
    readonly height: number;
    readonly from: number;
    readonly to: number;
  };
}

export interface Identity {
  readonly kind: string;
  readonly name?: string;
  readonly material?: string;
}

/** The kinds that the library makes. A user may give any other. */
const COLORS: ReadonlyMap<string, readonly number[]> = new Map([
  ["wall", [0.91, 0.87, 0.8, 1]],
  ["slab", [0.72, 0.73, 0.74, 1]],
  ["roof", [0.66, 0.36, 0.28, 1]],
  ["door", [0.55, 0.37, 0.22, 1]],
  ["window", [0.36, 0.6, 0.78, 0.6]],
  ["column", [0.58, 0.61, 0.65, 1]],
  ["beam", [0.58, 0.61, 0.65, 1]],
  ["foundation", [0.48, 0.47, 0.45, 1]],
  ["stair", [0.78, 0.76, 0.72, 1]],
  ["space", [0.45, 0.5, 0.55, 1]],
]);

/** The properties of one element. Whatever keeps them, as a transform does, keeps its recipe. */
class ElementProperties extends Map<string, Value> {
  constructor(
    properties: Properties,
    readonly recipe: Recipe,
  ) {
    super(properties);
  }
}

export function recipeOf({ form }: Hpc): Recipe | undefined {
  return form.kind === "tagged" && form.properties instanceof ElementProperties
    ? form.properties.recipe
    : undefined;
}

/** One element, in the colour of its kind. */
export function element({ kind, name, material }: Identity, recipe: Recipe): Hpc {
  const properties = new Map<string, Value>([[KEY.kind, kind]]);
  if (name) properties.set(KEY.name, name);
  if (material) properties.set(KEY.madeOf, material);
  if (COLORS.has(kind)) properties.set(KEY.color, COLORS.get(kind)!);
  return withRecipe(properties, recipe);
}

export function withRecipe(properties: Properties, recipe: Recipe): Hpc {
  return recipe.body.tagged(new ElementProperties(properties, recipe));
}

/** An extent along some of the axes x, y and z, which count from 0. */
export function along(amount: number, ...axes: number[]): Extent {
  return {
    amount,
    axes: Float64Array.from(axes.flatMap((axis) => [0, 1, 2].map((k) => Number(k === axis)))),
  };
}
