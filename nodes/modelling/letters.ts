import { letters } from "../../src/formats/fonts/letters.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { convert, either, type } from "../../src/program/types.ts";
import { size } from "./types.ts";

const { defineNode, definitions } = defineFamily("curves");
export default definitions;

const words = either(
  type.text,
  convert(type.number, (number) => String(Number(number.toPrecision(12)))),
);

export const LETTERS = defineNode({
  name: "LETTERS",
  title: "Letters (filled)",
  summary:
    "Text as a region, with capitals of a height, ready to extrude or cut. The path names a TTF, OTF or WOFF font; leave it empty for the built-in one.",
  keywords: [
    "text",
    "text object",
    "string to curves",
    "font",
    "label",
    "engrave",
    "emboss",
    "sign",
    "lettering",
  ],
  inputs: [[port.of("height", size, 1), port.text("path", "")], [port.of("text", words, "PLaSM")]],
  output: type.shape,
  waits: true,
  apply: (height, path, text) => letters(text, height, path),
  example: "LETTERS:<1,''>:'PLaSM'",
});
