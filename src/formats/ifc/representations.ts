// The shape of each element, written once for all its copies.
import type { BuildingElement } from "../../building/elements.ts";
import type { Extrusion } from "../../geometry/regions/region.ts";
import type { Affine } from "../../geometry/maths/affine.ts";
import { Hpc, type Properties } from "../../geometry/hpc/hpc.ts";
import { larOf } from "../../geometry/lar/convert.ts";
import type { Lar } from "../../geometry/lar/lar.ts";
import { upTo } from "../../geometry/maths/points.ts";
import { colorOf, inheritance } from "../../geometry/hpc/properties.ts";
import { occurrences } from "../../geometry/hpc/walk.ts";
import { fused } from "../mesh/mesh.ts";
import { type Items, prismOf } from "./items.ts";
import { DERIVED, list, real, text, UNSET, unset } from "./step.ts";

interface Representation {
  readonly identifier: keyof typeof VIEWS;
  readonly type: string;
  readonly items: readonly string[];
}

/** Cells of one dimension, in one colour. */
interface Piece {
  readonly lar: Lar;
  readonly properties: Properties;
}

/** The target view of the context that goes with each identifier. */
const VIEWS = {
  Body: ".MODEL_VIEW.",
  Reference: ".MODEL_VIEW.",
  Axis: ".GRAPH_VIEW.",
  Annotation: ".PLAN_VIEW.",
};

export class Representations {
  private readonly uses = new Map<string, number>();
  private readonly maps = new Map<string, { identifier: Representation["identifier"]; map: string }[]>();
  private readonly numbers = new Map<object, number>();
  private readonly inherit = inheritance();

  constructor(
    private readonly items: Items,
    private readonly context: string,
    /** A shape of the plane is also written as a drawing. */
    private readonly isFlat: boolean,
  ) {}

  /** Every element is announced before any is written, so that a part is mapped only if it is repeated. */
  announce(element: BuildingElement, deformation: Affine): void {
    const key = this.keyOf(element, deformation);
    this.uses.set(key, (this.uses.get(key) ?? 0) + 1);
  }

  ofElement(element: BuildingElement, deformation: Affine): string {
    const { step } = this.items;
    const key = this.keyOf(element, deformation);
    if (this.uses.get(key) === 1) return this.definition(this.own(element, deformation));
    if (!this.maps.has(key)) {
      const maps = this.own(element, deformation).map((each) => ({
        identifier: each.identifier,
        map: step.add("IfcRepresentationMap", this.items.frame(), this.entity(each)),
      }));
      this.maps.set(key, maps);
    }
    const origin = this.items.point([0, 0, 0]);
    const inPlace = step.shared("IfcCartesianTransformationOperator3D", ...unset(2), origin, ...unset(2));
    return this.definition(
      this.maps.get(key)!.map(({ identifier, map }) => ({
        identifier,
        type: "MappedRepresentation",
        items: [step.add("IfcMappedItem", map, inPlace)],
      })),
    );
  }

  /** An opening is a body to subtract, unless its host is written with the hole already in it. */
  ofOpening(extrusion: Extrusion, deformation: Affine, host: BuildingElement): string {
    const items = [this.items.extrusion(extrusion, deformation)];
    return this.definition([
      { identifier: host.extrusion ? "Body" : "Reference", type: "SweptSolid", items },
    ]);
  }

  private keyOf({ shape, extrusion, properties }: BuildingElement, { linear }: Affine): string {
    const source = extrusion ?? shape;
    if (!this.numbers.has(source)) this.numbers.set(source, this.numbers.size);
    return `${this.numbers.get(source)} ${linear.join()} ${colorOf(properties, shape.dim)?.join()}`;
  }

  private definition(representations: readonly Representation[]): string {
    if (representations.length === 0) return UNSET;
    const entities = representations.map((each) => this.entity(each));
    return this.items.step.add("IfcProductDefinitionShape", ...unset(2), list(entities));
  }

  private entity({ identifier, type, items }: Representation): string {
    const { step } = this.items;
    const context = step.shared(
      "IfcGeometricRepresentationSubContext",
      text(identifier),
      text("Model"),
      DERIVED,
      DERIVED,
      DERIVED,
      DERIVED,
      this.context,
      UNSET,
      VIEWS[identifier],
      UNSET,
    );
    return step.add("IfcShapeRepresentation", context, text(identifier), text(type), list(items));
  }

  private own(element: BuildingElement, deformation: Affine): Representation[] {
    const { items } = this;
    if (element.extrusion) {
      const solid = this.styled(items.extrusion(element.extrusion, deformation), element.properties);
      return [{ identifier: "Body", type: "SweptSolid", items: [solid] }];
    }
    const pieces = this.piecesOf(element, deformation);
    const of = (dim: number): Lar[] => pieces.flatMap(({ lar }) => (lar.dim === dim ? lar : []));
    const thin: Representation[] = this.isFlat
      ? [
          {
            identifier: "Annotation",
            type: "Annotation2D",
            items: pieces.flatMap(({ lar }) => items.annotation(lar)),
          },
        ]
      : [
          { identifier: "Axis", type: "Curve3D", items: of(1).flatMap((lar) => items.curves(lar, 3)) },
          {
            identifier: "Reference",
            type: "PointCloud",
            items: of(0).map((lar) => items.pointList(lar.points)),
          },
        ];
    return [this.body(pieces.filter(({ lar }) => lar.dim >= 2)), ...thin].filter(
      (each) => each.items.length > 0,
    );
  }

  /** The items of a representation are of one type, so one solid that is no prism makes face sets of them all. */
  private body(pieces: readonly Piece[]): Representation {
    const prisms = pieces.map(({ lar }) => (lar.dim === 3 ? prismOf(lar) : undefined));
    const isSwept = !prisms.includes(undefined);
    const items = pieces.map(({ lar, properties }, at) =>
      this.styled(isSwept ? this.items.extrusion(prisms[at]!) : this.items.faceSet(lar), properties),
    );
    const hasSolid = pieces.some(({ lar }) => lar.dim === 3);
    return {
      identifier: "Body",
      type: isSwept ? "SweptSolid" : hasSolid ? "Tessellation" : "SurfaceModel",
      items,
    };
  }

  private piecesOf(element: BuildingElement, deformation: Affine): Piece[] {
    const groups = new Map<Properties, Hpc[][]>();
    for (const { part, map, properties } of occurrences(element.shape.placed(deformation))) {
      if (!groups.has(properties)) groups.set(properties, [[], [], [], []]);
      groups.get(properties)![part.dim].push(part.placed(map));
    }
    return [...groups].flatMap(([own, [points, curves, surfaces, solids]]) => {
      const wholes = solids.length > 0 ? fused(Hpc.group(solids)) : [];
      const cells = wholes.flatMap((lar) => upTo(lar.count(3)).map((cell) => lar.select([cell])));
      const thin = [surfaces, curves, points].flatMap((parts) =>
        parts.length > 0 ? larOf(Hpc.group(parts)) : [],
      );
      return [...cells, ...thin].map((lar) => ({ lar, properties: this.inherit(element.properties, own) }));
    });
  }

  private styled(item: string, properties: Properties): string {
    const { step } = this.items;
    const color = colorOf(properties, 2);
    if (!color) return item;
    const rgb = step.shared("IfcColourRgb", UNSET, ...color.slice(0, 3).map(real));
    const shading = step.shared("IfcSurfaceStyleShading", rgb, real(1 - color[3]));
    step.add(
      "IfcStyledItem",
      item,
      list([step.shared("IfcSurfaceStyle", UNSET, ".BOTH.", list([shading]))]),
      UNSET,
    );
    return item;
  }
}
