// A shape read as a building. Kind, name, storey and material are properties, under the keys in `KEY`.
import { PlasmError } from "../fl/error.ts";
import { checkLimit } from "../fl/limits.ts";
import { show } from "../fl/show.ts";
import { type Affine, compose, identity, stretch } from "../geometry/maths/affine.ts";
import { isElement } from "../geometry/hpc/elements.ts";
import type { Hpc, Properties } from "../geometry/hpc/hpc.ts";
import { measure } from "../geometry/hpc/measure.ts";
import { inheritance, KEY, NO_PROPERTIES } from "../geometry/hpc/properties.ts";
import { type Extent, recipeOf } from "./recipe.ts";
import type { Extrusion } from "../geometry/regions/region.ts";

/** The kind of a leaf that was given none. */
export const NO_KIND = "proxy";

export interface Storey {
  readonly name: string;
  readonly elevation: number;
}

/** In metres, net of joints and openings; 0 where one does not apply. The area is that of one side, or in plan. */
export interface Quantities {
  readonly length: number;
  readonly area: number;
  readonly volume: number;
}

export interface Opening {
  readonly extrusion: Extrusion;
  /** From the opening's coordinates to those of its host. */
  readonly placement: Affine;
  /** The door or window, which is also in the list of elements. */
  readonly filling?: BuildingElement;
}

export interface BuildingElement {
  /** wall, slab, roof, door, window, column, beam, foundation, stair, space, `NO_KIND`, or a user's own word. */
  readonly kind: string;
  readonly name?: string;
  readonly material?: string;
  /** One object for all the elements of a storey. */
  readonly storey?: Storey;
  readonly properties: Properties;
  /** In its own coordinates, with its openings cut. All the copies of a part have one object. */
  readonly shape: Hpc;
  /** From its own coordinates to the building's, in 3-space. It may mirror, scale or shear. */
  readonly placement: Affine;
  /** Set if `shape` is exactly this, less its openings. */
  readonly extrusion?: Extrusion;
  readonly openings: readonly Opening[];
  readonly quantities: Quantities;
}

export function textAt(properties: Properties, key: string): string | undefined {
  const value = properties.get(key);
  return value === undefined || typeof value === "string" ? value : show(value);
}

export function requireBuildable({ rn }: Hpc): void {
  if (rn > 3) throw new PlasmError(`expected a shape in at most 3 dimensions, but it is in ${rn}`);
}

/** The quantities of one element under a map of 3-space. */
export function quantitiesOf(node: Hpc, map: Affine): Quantities {
  const recipe = node.dim === 3 || recipeOf(node)?.solid ? recipeOf(node) : undefined;
  const shape = recipe?.solid ?? node;
  if (shape.dim < 3) {
    const size = measure(shape.placed(map));
    return { length: shape.dim === 1 ? size : 0, area: shape.dim === 2 ? size : 0, volume: 0 };
  }
  const volume = measure(shape);
  const left = recipe && !recipe.solid && node.parts[0] !== recipe.body ? volume / measure(recipe.body) : 1;
  const scaled = (extent?: Extent): number => (extent ? extent.amount * stretch(map, 3, extent.axes) : 0);
  return {
    // A hole in a wall does not shorten it.
    length: scaled(recipe?.length) * (recipe?.wall ? 1 : left),
    area: scaled(recipe?.area) * left,
    volume: volume * stretch(map, 3),
  };
}

interface Visit {
  readonly node: Hpc;
  readonly map: Affine;
  readonly properties: Properties;
  readonly storey?: Storey;
}

function* visits(shape: Hpc): Generator<Visit> {
  const inherit = inheritance();
  const storeys = new Map<string, Storey>();
  const stack: Visit[] = [{ node: shape, map: identity(3), properties: NO_PROPERTIES }];
  for (let top = stack.pop(); top; top = stack.pop()) {
    const { node } = top;
    const { form, parts } = node;
    let { map, properties, storey } = top;
    if (form.kind === "placed") map = compose(map, form.map);
    if (form.kind === "tagged") {
      properties = inherit(properties, form.properties);
      const name = textAt(form.properties, KEY.storey);
      if (name !== undefined) {
        const key = `${Math.round(map.shift[2] * 1e6)} ${name}`;
        if (!storeys.has(key)) storeys.set(key, { name, elevation: map.shift[2] });
        storey = storeys.get(key);
      }
    }
    if (!isElement(node)) {
      for (let at = parts.length - 1; at >= 0; at--) stack.push({ node: parts[at], map, properties, storey });
    } else if (!node.isEmpty) yield { node, map, properties, storey };
  }
}

const spotOf = ({ shift }: Affine): string => Array.from(shift, (x) => Math.round(x * 1e5 + 0.123)).join();

/** Every occurrence of an element, in the order of assembly. */
export function elementsOf(building: Hpc): BuildingElement[] {
  requireBuildable(building);
  checkLimit("cells", building.leafCount);
  const fillings = new Map<string, BuildingElement>();
  const found = Array.from(visits(building), ({ node, map, properties, storey }) => {
    const recipe = recipeOf(node);
    const openings: Opening[] = [];
    const element: BuildingElement = {
      kind: textAt(properties, KEY.kind) ?? NO_KIND,
      name: textAt(properties, KEY.name),
      material: textAt(properties, KEY.madeOf),
      storey,
      properties,
      shape: recipe?.solid ?? node.parts[0] ?? node,
      placement: map,
      extrusion: recipe?.solid || recipe?.body === node.parts[0] ? recipe?.extrusion : undefined,
      openings,
      quantities: quantitiesOf(node, map),
    };
    if (element.kind === "door" || element.kind === "window") fillings.set(spotOf(map), element);
    return { element, openings, holes: node.dim === 3 ? (recipe?.holes ?? []) : [] };
  });
  return found.map(({ element, openings, holes }) => {
    for (const { extrusion, placement } of holes) {
      const filling = fillings.get(spotOf(compose(element.placement, placement)));
      openings.push({ extrusion, placement, filling });
    }
    return element;
  });
}

/** From the lowest up. */
export function storeysOf(elements: readonly BuildingElement[]): Storey[] {
  const storeys = new Set(elements.flatMap(({ storey }) => storey ?? []));
  return [...storeys].sort((a, b) => a.elevation - b.elevation);
}
