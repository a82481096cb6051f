// A shape as an IFC project: a site, a building, its storeys, and their elements and spaces.
import {
  type BuildingElement,
  elementsOf,
  NO_KIND,
  type Storey,
  storeysOf,
} from "../../building/elements.ts";
import { compose } from "../../geometry/maths/affine.ts";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import type { Vector } from "../../geometry/maths/vector.ts";
import { box } from "../../geometry/hpc/measure.ts";
import { inSpace } from "../mesh/mesh.ts";
import { type Rigid, rigidOf } from "../mesh/rigid-motion.ts";
import type { Pieces, WriteOptions } from "../io/write-options.ts";
import { CLASSES, PROXY } from "./classes.ts";
import { Items, type Schema } from "./items.ts";
import { Representations } from "./representations.ts";
import { DERIVED, globalId, list, real, Step, text, UNSET, unset } from "./step.ts";

const DEFAULT_STOREY: Storey = { name: "Default storey", elevation: 0 };
const UNITS = {
  LENGTHUNIT: "METRE",
  AREAUNIT: "SQUARE_METRE",
  VOLUMEUNIT: "CUBIC_METRE",
  PLANEANGLEUNIT: "RADIAN",
};
const QUANTITIES = {
  length: "IfcQuantityLength",
  area: "IfcQuantityArea",
  volume: "IfcQuantityVolume",
} as const;

/** A thing that has been written. Its GlobalId, and those of all that belongs to it, come from its key. */
interface Product {
  readonly key: string;
  readonly entity: string;
  readonly placement: string;
}

export function ifcWriter(schema: Schema): (shape: Hpc, options: WriteOptions) => Pieces {
  return function* (shape, options) {
    const elements = elementsOf(inSpace(shape));
    const time = new Date().toISOString().slice(0, 19);
    const view = schema === "IFC4" ? "ReferenceView_V1.2" : "ReferenceView";
    yield `ISO-10303-21;\nHEADER;\nFILE_DESCRIPTION(('ViewDefinition [${view}]'),'2;1');\n`;
    yield `FILE_NAME(${text(options.name)},'${time}',(''),(''),'PlasmFlow','PlasmFlow','');\n`;
    yield `FILE_SCHEMA(('${schema}'));\nENDSEC;\nDATA;\n`;
    yield* new Project(schema, shape.rn < 3, options).write(elements);
    yield "ENDSEC;\nEND-ISO-10303-21;\n";
  };
}

function addTo<K, V>(lists: Map<K, V[]>, key: K, item: V): void {
  if (!lists.get(key)?.push(item)) lists.set(key, [item]);
}

class Project {
  private readonly step = new Step();
  private readonly items: Items;
  private readonly context: string;
  private readonly representations: Representations;
  private readonly seen = new Map<string, number>();
  private readonly products = new Map<BuildingElement, Product>();
  private readonly name: string;

  constructor(schema: Schema, isFlat: boolean, { name }: WriteOptions) {
    this.name = name;
    this.items = new Items(this.step, schema);
    this.context = this.step.add(
      "IfcGeometricRepresentationContext",
      UNSET,
      text("Model"),
      "3",
      real(1e-7),
      this.items.frame(),
      UNSET,
    );
    this.representations = new Representations(this.items, this.context, isFlat);
  }

  *write(elements: readonly BuildingElement[]): Pieces {
    const { step, name } = this;
    const units = Object.entries(UNITS).map(([type, unit]) =>
      step.add("IfcSIUnit", DERIVED, `.${type}.`, UNSET, `.${unit}.`),
    );
    const assignment = step.add("IfcUnitAssignment", list(units));
    const project = this.rooted(
      "IfcProject",
      "project",
      text(name),
      ...unset(4),
      list([this.context]),
      assignment,
    );
    const site = this.place("IfcSite", "site", "Site", this.placement(UNSET), unset(5));
    const building = this.place("IfcBuilding", "building", name, this.placement(site.placement), unset(3));
    this.relate("IfcRelAggregates", "project", project, list([site.entity]));
    this.relate("IfcRelAggregates", site.key, site.entity, list([building.entity]));

    const rigids = new Map(elements.map((element) => [element, rigidOf(element.placement)]));
    const members = new Map<Storey, BuildingElement[]>(storeysOf(elements).map((storey) => [storey, []]));
    for (const [element, { deformation }] of rigids) {
      this.representations.announce(element, deformation);
      addTo(members, element.storey ?? DEFAULT_STOREY, element);
    }
    const storeys: string[] = [];
    for (const [{ name: label, elevation }, own] of members) {
      const placement = this.placement(building.placement, [0, 0, elevation]);
      const storey = this.place("IfcBuildingStorey", this.keyFor("storey", label), label, placement, [
        real(elevation),
      ]);
      storeys.push(storey.entity);
      for (const element of own) {
        this.element(element, rigids.get(element)!, storey);
        yield* step.drain();
      }
      this.contain(storey, own);
    }
    this.relate("IfcRelAggregates", building.key, building.entity, list(storeys));
    for (const [element, rigid] of rigids) this.openings(element, rigid);
    this.materials();
    yield* step.drain();
  }

  /** Things that are alike are told apart by their order, so a change of size or place keeps every GlobalId. */
  private keyFor(...words: (string | undefined)[]): string {
    const key = words.join("\n");
    this.seen.set(key, (this.seen.get(key) ?? 0) + 1);
    return `${key}\n${this.seen.get(key)}`;
  }

  private rooted(type: string, key: string, ...attributes: string[]): string {
    return this.step.add(type, globalId(`${this.name}\n${key}\n${type}`), UNSET, ...attributes);
  }

  private relate(type: string, key: string, first: string, second: string): void {
    this.rooted(type, key, ...unset(2), first, second);
  }

  private placement(parent: string, origin?: Vector, axes?: Rigid["axes"]): string {
    return this.step.add("IfcLocalPlacement", parent, this.items.frame(origin, axes));
  }

  private place(type: string, key: string, name: string, placement: string, rest: string[]): Product {
    const entity = this.rooted(
      type,
      key,
      text(name),
      ...unset(2),
      placement,
      ...unset(2),
      ".ELEMENT.",
      ...rest,
    );
    return { key, entity, placement };
  }

  private element(element: BuildingElement, { origin, axes, deformation }: Rigid, storey: Product): void {
    const { kind, name, quantities, shape } = element;
    const own = CLASSES.get(kind) ?? PROXY;
    const key = this.keyFor(storey.key, kind, name);
    const { elevation } = element.storey ?? DEFAULT_STOREY;
    const placement = this.placement(storey.placement, [origin[0], origin[1], origin[2] - elevation], axes);
    const objectType = own === PROXY && kind !== NO_KIND ? kind : undefined;
    let rest = [UNSET, objectType === undefined ? UNSET : ".USERDEFINED."];
    if (kind === "space") rest = [UNSET, ".ELEMENT.", ".SPACE.", UNSET];
    if (kind === "door" || kind === "window") {
      const { min, max } = box(shape.placed(deformation))!;
      const sizes = [max[2] - min[2], Math.max(max[0] - min[0], max[1] - min[1])];
      rest = [UNSET, ...sizes.map((size) => (size > 0 ? real(size) : UNSET)), ...unset(3)];
    }
    const representation = this.representations.ofElement(element, deformation);
    const entity = this.rooted(
      own.entity,
      key,
      text(name ?? kind),
      UNSET,
      text(objectType),
      placement,
      representation,
      ...rest,
    );
    this.products.set(element, { key, entity, placement });

    const amounts = (["length", "area", "volume"] as const).flatMap((what) =>
      own.quantities[what] && quantities[what] > 0
        ? this.step.shared(
            QUANTITIES[what],
            text(own.quantities[what]),
            ...unset(2),
            real(quantities[what]),
            UNSET,
          )
        : [],
    );
    if (amounts.length === 0) return;
    const set = this.rooted(
      "IfcElementQuantity",
      key,
      text(own.set),
      UNSET,
      text("BaseQuantities"),
      list(amounts),
    );
    this.relate("IfcRelDefinesByProperties", key, list([entity]), set);
  }

  /** A storey is made of its spaces, and contains the rest. */
  private contain({ key, entity }: Product, elements: readonly BuildingElement[]): void {
    const [spaces, others] = [true, false].map((isSpace) =>
      elements.flatMap((element) =>
        (element.kind === "space") === isSpace ? this.products.get(element)!.entity : [],
      ),
    );
    if (spaces.length > 0) this.relate("IfcRelAggregates", key, entity, list(spaces));
    if (others.length > 0) this.relate("IfcRelContainedInSpatialStructure", key, list(others), entity);
  }

  private openings(element: BuildingElement, rigid: Rigid): void {
    const host = this.products.get(element)!;
    for (const { extrusion, placement, filling } of element.openings) {
      const key = this.keyFor(host.key, "opening");
      const { origin, axes, deformation } = rigidOf(compose(rigid.deformation, placement));
      const at = this.placement(host.placement, origin, axes);
      const shape = this.representations.ofOpening(extrusion, deformation, element);
      const opening = this.rooted(
        "IfcOpeningElement",
        key,
        text("opening"),
        ...unset(2),
        at,
        shape,
        UNSET,
        ".OPENING.",
      );
      this.relate("IfcRelVoidsElement", key, host.entity, opening);
      if (filling) this.relate("IfcRelFillsElement", key, opening, this.products.get(filling)!.entity);
    }
  }

  private materials(): void {
    const users = new Map<string, string[]>();
    for (const [{ material }, { entity }] of this.products) if (material) addTo(users, material, entity);
    for (const [name, entities] of users) {
      const material = this.step.add("IfcMaterial", text(name), ...unset(2));
      this.relate("IfcRelAssociatesMaterial", `material\n${name}`, list(entities), material);
    }
  }
}
