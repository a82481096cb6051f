import { Zip, ZipDeflate } from "fflate";
import type { Hpc } from "../../geometry/hpc/hpc.ts";
import { colorOf } from "../../geometry/hpc/properties.ts";
import { escaped, hexColor } from "../text/markup.ts";
import { blocksOf, type Pieces, type WriteOptions } from "../io/write-options.ts";
import { type Body, facedBodiesOf, PLAIN } from "./mesh.ts";

const XML = '<?xml version="1.0" encoding="UTF-8"?>\n';
const MODEL = "3D/3dmodel.model";

const CONTENT_TYPES = `${XML}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">
<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>
<Default Extension="model" ContentType="application/vnd.ms-package.3dmanufacturing-3dmodel+xml"/>
</Types>`;

const RELATIONSHIPS = `${XML}<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">
<Relationship Target="/${MODEL}" Id="model" Type="http://schemas.microsoft.com/3dmanufacturing/2013/01/3dmodel"/>
</Relationships>`;

/** One thing to print, in metres, with a component for each colour. */
export function* write3mf(shape: Hpc, options: WriteOptions): Pieces {
  const bodies = facedBodiesOf(
    shape,
    (properties, dim) => ({ color: colorOf(properties, dim) }),
    options.warn,
  );
  const files = {
    "[Content_Types].xml": [CONTENT_TYPES],
    "_rels/.rels": [RELATIONSHIPS],
    [MODEL]: modelOf(bodies, escaped(options.name)),
  };
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, bytes) => {
    if (error) throw error;
    ready.push(bytes);
  });
  for (const [path, pieces] of Object.entries(files)) {
    const file = new ZipDeflate(path);
    zip.add(file);
    for (const block of blocksOf(pieces)) {
      file.push(block);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(), true);
  }
  zip.end();
  yield* ready;
}

function* modelOf(bodies: readonly Body[], name: string): Pieces {
  yield `${XML}<model unit="meter" xmlns="http://schemas.microsoft.com/3dmanufacturing/core/2015/02">\n`;
  yield `<metadata name="Title">${name}</metadata>\n<resources>\n<basematerials id="1">\n`;
  for (const { color = PLAIN } of bodies) {
    const hex = hexColor(color).toUpperCase();
    yield `<base name="${hex}" displaycolor="${hex}"/>\n`;
  }
  yield "</basematerials>\n";
  for (const [number, { points, indices, isSolid }] of bodies.entries()) {
    yield `<object id="${number + 2}" type="${isSolid ? "model" : "surface"}" pid="1" pindex="${number}">`;
    yield "<mesh><vertices>\n";
    for (let at = 0; at < points.length; at += 3)
      yield `<vertex x="${points[at]}" y="${points[at + 1]}" z="${points[at + 2]}"/>\n`;
    yield "</vertices><triangles>\n";
    for (let at = 0; at < indices.length; at += 3)
      yield `<triangle v1="${indices[at]}" v2="${indices[at + 1]}" v3="${indices[at + 2]}"/>\n`;
    yield "</triangles></mesh></object>\n";
  }
  // A slicer drops each item of the build onto its bed, so parts that belong together must be one item.
  const whole = bodies.length > 1 ? bodies.length + 2 : 2;
  if (bodies.length > 1) {
    const components = bodies.map((_, number) => `<component objectid="${number + 2}"/>`);
    yield `<object id="${whole}" name="${name}"><components>${components.join("")}</components></object>\n`;
  }
  yield `</resources>\n<build><item objectid="${whole}"/></build>\n</model>\n`;
}
