// What an IFC model says of its elements, beside their shapes.
import type { IfcAPI } from "web-ifc";

/** web-ifc wraps a reference, a text and a number alike. */
type Attribute = { readonly value: string | number } | null | undefined;
type Entity = Readonly<Record<string, Attribute | Attribute[]>>;

const PREFIXES: Readonly<Record<string, number>> = {
  KILO: 1e3,
  DECI: 0.1,
  CENTI: 0.01,
  MILLI: 1e-3,
  MICRO: 1e-6,
};

/** The ways down from a layer set, a profile set or a list, to a material. */
const TOWARD_MATERIAL = [
  "ForLayerSet",
  "ForProfileSet",
  "MaterialLayers",
  "MaterialProfiles",
  "MaterialConstituents",
  "Materials",
  "Material",
];
/** No sound model nests deeper. A damaged one may go round in a circle. */
const DEEPEST = 32;

export class ElementData {
  private readonly parents: Map<number, number>;
  private readonly materials: Map<number, number>;
  private readonly types: Map<number, number>;

  constructor(
    private readonly api: IfcAPI,
    private readonly model: number,
  ) {
    this.parents = new Map([
      ...this.related("IfcRelAggregates", "RelatedObjects", "RelatingObject"),
      ...this.related("IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"),
    ]);
    this.materials = new Map(this.related("IfcRelAssociatesMaterial", "RelatedObjects", "RelatingMaterial"));
    this.types = new Map(this.related("IfcRelDefinesByType", "RelatedObjects", "RelatingType"));
  }

  entityOf(id: number): string {
    return this.api.GetNameFromTypeCode(this.api.GetLineType(this.model, id));
  }

  /** All but the openings and other features, which are no things of their own. */
  elements(): number[] {
    const features = new Set(this.all("IfcFeatureElement", true));
    return this.all("IfcElement", true).filter((id) => !features.has(id));
  }

  hasBody(element: number): boolean {
    return this.numbersIn(element, "Representation")
      .flatMap((shape) => this.numbersIn(shape, "Representations"))
      .some(
        (id) =>
          this.textIn(id, "RepresentationIdentifier") === "Body" &&
          !/Curve|Point/.test(this.textIn(id, "RepresentationType") ?? ""),
      );
  }

  nameOf(id: number): string | undefined {
    return this.textIn(id, "Name");
  }

  /** The user's own word for a proxy. */
  objectTypeOf(id: number): string | undefined {
    const isOwn = /proxy/i.test(this.entityOf(id)) && this.textIn(id, "PredefinedType") === "USERDEFINED";
    return isOwn ? this.textIn(id, "ObjectType") : undefined;
  }

  /** Of several layers, the first. */
  materialOf(element: number): string | undefined {
    let id = this.materials.get(element) ?? this.materials.get(this.types.get(element) ?? -1);
    for (let depth = 0; id !== undefined && depth < DEEPEST; depth++) {
      const holder: number = id;
      id = TOWARD_MATERIAL.flatMap((attribute) => this.numbersIn(holder, attribute)).at(0);
      if (id === undefined) return this.nameOf(holder);
    }
    return undefined;
  }

  storeyOf(element: number): number | undefined {
    let id = this.parents.get(element);
    for (let depth = 0; id !== undefined && depth < DEEPEST; depth++, id = this.parents.get(id))
      if (/^IfcBuildingStorey$/i.test(this.entityOf(id))) return id;
    return undefined;
  }

  /** In metres. */
  elevationOf(storey: number): number {
    const [placement] = this.numbersIn(storey, "ObjectPlacement");
    const height = placement ? this.api.GetWorldTransformMatrix(this.model, placement)[14] : 0;
    const unit = this.all("IfcProject")
      .flatMap((project) => this.numbersIn(project, "UnitsInContext"))
      .flatMap((assignment) => this.numbersIn(assignment, "Units"))
      .find((id) => this.textIn(id, "UnitType") === "LENGTHUNIT");
    return height * (unit ? this.metresIn(unit) : 1);
  }

  private metresIn(unit: number): number {
    const [factor] = this.numbersIn(unit, "ConversionFactor");
    if (!factor) return PREFIXES[this.textIn(unit, "Prefix") ?? ""] ?? 1;
    return (
      this.numbersIn(factor, "ValueComponent")[0] * this.metresIn(this.numbersIn(factor, "UnitComponent")[0])
    );
  }

  private valuesIn(id: number, attribute: string): (string | number)[] {
    const entity: Entity | undefined = this.api.GetLine(this.model, id);
    return [entity?.[attribute]].flat().flatMap((each) => each?.value ?? []);
  }

  private textIn(id: number, attribute: string): string | undefined {
    return this.valuesIn(id, attribute).at(0)?.toString();
  }

  private numbersIn(id: number, attribute: string): number[] {
    return this.valuesIn(id, attribute).map(Number);
  }

  all(entity: string, withSubtypes = false): number[] {
    const ids = this.api.GetLineIDsWithType(
      this.model,
      this.api.GetTypeCodeFromName(entity.toUpperCase()),
      withSubtypes,
    );
    return Array.from({ length: ids.size() }, (_, at) => ids.get(at));
  }

  private related(relation: string, many: string, one: string): [number, number][] {
    return this.all(relation).flatMap((id) => {
      const [target] = this.numbersIn(id, one);
      return this.numbersIn(id, many).map((source): [number, number] => [source, target]);
    });
  }
}
