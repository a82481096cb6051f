// Checks STEP text against the schemas that ifc-lite generates from buildingSMART's EXPRESS files.
import { findEntity, findPropertySet } from "@ifc-lite/data";
import { SCHEMA_REGISTRY } from "@ifc-lite/parser";

const { entities, types, enums, selects } = SCHEMA_REGISTRY;
const TOKEN = /'(?:[^']|'')*'|[(),]|[^(),']+/g;

/** What the items of each type of representation may be, from the function IfcShapeRepresentationTypes. */
const ITEMS = {
  SweptSolid: ["IfcExtrudedAreaSolid"],
  Tessellation: ["IfcTessellatedItem"],
  SurfaceModel: ["IfcTessellatedItem"],
  MappedRepresentation: ["IfcMappedItem"],
  Curve3D: ["IfcCurve"],
  PointCloud: ["IfcCartesianPointList3D"],
  Annotation2D: ["IfcPoint", "IfcCurve", "IfcAnnotationFillArea"],
};

function parsed(text) {
  const open = [[]];
  for (const token of text.match(TOKEN)) {
    if (token === "(") open.push([]);
    else if (token === ")") open.at(-2).push(open.pop());
    else if (token !== ",") open.at(-1).push(token);
  }
  return open[0][0];
}

export async function faultsIn(bytes, schema) {
  const text = bytes.toString("latin1");
  const lines = new Map();
  for (const [, id, type, rest] of text.matchAll(/^(#\d+)=(\w+)(\(.*\));$/gm))
    lines.set(id, { entity: await findEntity(schema, type), type, values: parsed(rest) });

  function fits(value, type) {
    if (Array.isArray(value)) return value.length > 0 && value.every((item) => fits(item, type));
    const name = /Ifc\w+/.exec(type)?.[0] ?? type;
    if (selects[name]) return selects[name].some((each) => fits(value, each));
    if (entities[name]) return entities[lines.get(value)?.entity.name]?.inheritanceChain.includes(name);
    if (enums[name]) return enums[name].includes(value.slice(1, -1));
    if (name === "IfcGloballyUniqueId") return /^'[0-3][\w$]{21}'$/.test(value);
    if (name === "IfcPositiveInteger") return /^[1-9]\d*$/.test(value);
    if (types[name]) return fits(value, types[name]);
    if (/REAL|number/.test(name)) return /^-?\d+\.\d*(E[-+]?\d+)?$/.test(value);
    if (/INTEGER/.test(name)) return /^-?\d+$/.test(value);
    return /BOOLEAN/.test(name) ? /^\.[TF]\.$/.test(value) : /STRING/.test(name) && value.startsWith("'");
  }

  const faults = /[^\n -~]/.test(text) ? ["not ASCII"] : [];
  if (lines.size !== text.match(/^#/gm).length) faults.push("a line is malformed");
  const ids = new Set();
  for (const [id, { entity, type, values }] of lines) {
    const fault = (what) => faults.push(`${id}=${type}: ${what}`);
    // The list of IFC4 in @ifc-lite/data has the additions of 4.1; the registry is IFC4 ADD2 TC1 itself.
    const attributes = schema === "IFC4" ? entities[entity?.name]?.allAttributes : entity?.attributes;
    if (entity?.abstract || attributes?.length !== values.length) {
      fault(`expected ${attributes?.length} attributes`);
      continue;
    }
    // Only IFC4 comes with types. What 4.3 adds is optional, and comes last.
    for (const [at, { name, type: wanted, optional }] of entities[entity.name].allAttributes.entries()) {
      const value = values[at];
      if (value !== "*" && !(value === "$" ? optional : fits(value, wanted))) fault(`${name} is ${value}`);
    }
    if (entity.attributes[0] === "GlobalId" && ids.size === ids.add(values[0]).size)
      fault("its GlobalId is taken");
    if (entity.name === "IfcShapeRepresentation") {
      const allowed = ITEMS[values[2].slice(1, -1)];
      if (!values[3].every((item) => allowed.some((each) => fits(item, each))))
        fault("an item is of another type");
    }
    if (entity.name === "IfcElementQuantity" && values[2].startsWith("'Qto_")) {
      const set = await findPropertySet("IFC4X3", values[2].slice(1, -1));
      const names = values[5].map((quantity) => lines.get(quantity).values[0].slice(1, -1));
      if (!names.every((name) => set?.properties.some((each) => each.name === name)))
        fault(`${values[2]} has no ${names}`);
    }
  }
  return faults;
}
