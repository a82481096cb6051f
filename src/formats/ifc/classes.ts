import { NO_KIND, type Quantities } from "../../building/elements.ts";

/** How a kind of element is written: its entity, and the standard set that holds its quantities under these names. */
export interface IfcClass {
  readonly entity: string;
  readonly set: string;
  readonly quantities: Partial<Record<keyof Quantities, string>>;
}

const volume = "NetVolume";
const standard = (name: string, quantities: IfcClass["quantities"]): IfcClass => ({
  entity: `Ifc${name}`,
  set: `Qto_${name}BaseQuantities`,
  quantities,
});

export const PROXY: IfcClass = {
  entity: "IfcBuildingElementProxy",
  set: "Qto_BuildingElementProxyQuantities",
  quantities: { area: "NetSurfaceArea", volume },
};

export const CLASSES: ReadonlyMap<string, IfcClass> = new Map([
  ["wall", standard("Wall", { length: "Length", area: "NetSideArea", volume })],
  ["slab", standard("Slab", { area: "NetArea", volume })],
  ["roof", standard("Roof", { area: "NetArea" })],
  ["door", standard("Door", { area: "Area" })],
  ["window", standard("Window", { area: "Area" })],
  ["column", standard("Column", { length: "Length", volume })],
  ["beam", standard("Beam", { length: "Length", volume })],
  ["foundation", standard("Footing", { length: "Length", volume })],
  ["space", standard("Space", { area: "NetFloorArea", volume })],
  ["railing", standard("Railing", { length: "Length" })],
  ["member", standard("Member", { length: "Length", volume })],
  ["plate", standard("Plate", { area: "NetArea", volume })],
  ["covering", standard("Covering", { area: "NetArea" })],
  ["stair", { entity: "IfcStair", set: "BaseQuantities", quantities: { area: "NetArea", volume } }],
  ["furniture", { entity: "IfcFurniture", set: "BaseQuantities", quantities: { volume } }],
]);

/** The kind of an entity, such as `wall` for IfcWallStandardCase. One that we do not write keeps its own word. */
export function kindOfEntity(entity: string): string {
  const word = entity.toLowerCase().replace(/^ifc|(standardcase|elementedcase|flight)$/g, "");
  if (`ifc${word}` === PROXY.entity.toLowerCase()) return NO_KIND;
  return [...CLASSES].find(([, known]) => known.entity.toLowerCase() === `ifc${word}`)?.[0] ?? word;
}
