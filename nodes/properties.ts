import type { Value } from "../src/fl/value.ts";
import { quote } from "../src/fl/show.ts";
import { warn } from "../src/fl/warnings.ts";
import { type Color, COLORS, parseHexColor } from "../src/geometry/hpc/colors.ts";
import { labelledParts, propertyOf, withProperty } from "../src/geometry/hpc/labels.ts";
import { KEY } from "../src/geometry/hpc/properties.ts";
import { defineFamily } from "../src/program/define-node.ts";
import { port } from "../src/program/ports.ts";
import { convert, either, listOf, refine, type } from "../src/program/types.ts";

const { defineNode, defineConstant, definitions } = defineFamily("properties");
export default definitions;

// Colours that are computed may pass their range by rounding.
const channel = refine(
  type.number,
  ["a number in 0..1", "numbers in 0..1"],
  (value) => Math.abs(value - 0.5) <= 0.5 + 1e-9,
);
const channels = convert(
  refine(
    listOf(channel),
    ["three or four numbers", "lists of three or four numbers"],
    ({ length }) => length === 3 || length === 4,
  ),
  ([red, green, blue, opacity = 1]): Color => [red, green, blue, opacity],
);
const hex = convert(
  refine(type.text, ["a hex colour", "hex colours"], (text) => parseHexColor(text) !== undefined),
  (text) => parseHexColor(text)!,
);
const color = {
  ...either(channels, hex),
  wanted: "a colour: <r,g,b> or <r,g,b,a> in 0..1, or a text such as '#ff8800'",
  several: "colours",
  control: "color" as const,
};
const material = refine(
  listOf(type.number),
  ["17 numbers", "lists of 17 numbers"],
  ({ length }) => length === 17,
);
const entry = convert(
  refine(
    type.sequence,
    ["a pair <key, value> whose key is a text", "pairs <key, value> whose keys are texts"],
    (pair) => pair.length === 2 && typeof pair[0] === "string",
  ),
  (pair) => pair as readonly [string, Value],
);

function namedColor(
  name: keyof typeof COLORS,
  title: string,
  summary = `The colour ${title.toLowerCase()}, as <r,g,b,a>.`,
): Color {
  return defineConstant({
    name,
    title,
    summary,
    output: listOf(type.number),
    value: COLORS[name],
    example: `CUBE:1 COLOR ${name}`,
  });
}

export const COLOR = defineNode({
  name: "COLOR",
  title: "Colour",
  summary: "Paints a shape, except for parts that have a colour of their own.",
  keywords: ["paint", "tint"],
  inputs: [[port.of("color", color, "#e08a3c")], [port.shape("shape")]],
  output: type.shape,
  infix: true,
  apply: (value, shape) => withProperty(shape, KEY.color, value),
  traits: ["keepsCells"],
  example: "CUBE:1 COLOR RED",
});

export const WHITE = namedColor("WHITE", "White");
export const BLACK = namedColor("BLACK", "Black");
export const GRAY = namedColor("GRAY", "Gray");
export const RED = namedColor("RED", "Red");
export const GREEN = namedColor("GREEN", "Green");
export const BLUE = namedColor("BLUE", "Blue");
export const CYAN = namedColor("CYAN", "Cyan");
export const MAGENTA = namedColor("MAGENTA", "Magenta");
export const YELLOW = namedColor("YELLOW", "Yellow");
export const ORANGE = namedColor("ORANGE", "Orange");
export const PURPLE = namedColor("PURPLE", "Purple");
export const BROWN = namedColor("BROWN", "Brown");
export const TRANSPARENT = namedColor("TRANSPARENT", "Transparent", "The colour that hides a shape.");

export const MATERIAL = defineNode({
  name: "MATERIAL",
  title: "Material",
  summary: "Sets the ambient, diffuse, specular and emitted colours of a shape, and its shininess.",
  keywords: ["shiny", "finish"],
  inputs: [
    [port.of("material", material, { code: "<0.2,0.1,0,1, 0.8,0.5,0.2,1, 1,1,1,1, 0,0,0,1, 60>" })],
    [port.shape("shape")],
  ],
  output: type.shape,
  apply: (value, shape) => withProperty(shape, KEY.material, value),
  example: "MATERIAL:<0.2,0.1,0,1, 0.8,0.5,0.2,1, 1,1,1,1, 0,0,0,1, 60>:(CUBE:1)",
});

export const TEXTURE = defineNode({
  name: "TEXTURE",
  title: "Texture",
  summary: "Covers a shape with an image, projected along the shortest side of its box.",
  keywords: ["image", "picture"],
  inputs: [[port.text("path", "image.png")], [port.shape("shape")]],
  output: type.shape,
  apply: (path, shape) => withProperty(shape, KEY.texture, path),
  example: "TEXTURE:'bricks.png':(CUBOID:<4,0.2,3>)",
});

export const PROPERTIES = defineNode({
  name: "PROPERTIES",
  title: "Set properties",
  summary: "Attaches keys and values to a shape, such as face_color or line_width.",
  keywords: ["attributes", "metadata"],
  inputs: [[port.shape("shape"), port.of("entries", listOf(entry), [["line_width", 2]])]],
  output: type.shape,
  apply: (shape, entries) => shape.tagged(new Map(entries)),
  example: "PROPERTIES:<CUBE:1, <<'face_color',RED>, <'line_width',2>>>",
});

export const GETPROPERTY = defineNode({
  name: "GETPROPERTY",
  title: "Get property",
  summary: "The value that a shape has for a key, or the empty sequence.",
  inputs: [[port.text("key", "color")], [port.shape("shape")]],
  output: type.any,
  apply(key, shape) {
    const value = propertyOf(shape, key);
    if (value === undefined) warn(`the shape as a whole has no property ${quote(key)}`);
    return value ?? [];
  },
  example: "GETPROPERTY:'color':(CUBE:1 COLOR RED)",
});

export const TYPE = defineNode({
  name: "TYPE",
  title: "Label",
  summary: "Labels a part, so that it can be found again in an assembly.",
  keywords: ["tag", "name"],
  inputs: [[port.shape("shape"), port.any("label", "part")]],
  output: type.shape,
  apply: (shape, label) => withProperty(shape, KEY.type, label),
  example: "TYPE:<CUBE:1, 'wall'>",
});

export const TOPOS = defineNode({
  name: "TOPOS",
  title: "Labelled parts",
  summary: "The parts of an assembly that have a label, each in its world position.",
  keywords: ["find", "tag"],
  inputs: [[port.any("label", "part")], [port.shape("shape")]],
  output: listOf(type.shape),
  apply: (label, shape) => labelledParts(shape, label),
  example: "TOPOS:'wall':(STRUCT:<CUBE:1, T:1:2, TYPE:<CUBE:1, 'wall'>>)",
});
