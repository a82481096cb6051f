import { isCharacter } from "../../src/fl/predicates.ts";
import { countUp, countUpOrDown, evenlySpaced, seededRandom } from "../../src/fl/ranges.ts";
import { joinTexts } from "../../src/fl/sequences.ts";
import { defineFamily } from "../../src/program/define-node.ts";
import { port } from "../../src/program/ports.ts";
import { listOf, refine, type } from "../../src/program/types.ts";

const { defineNode, definitions } = defineFamily("sequences");
export default definitions;

const codePoint = refine(
  type.count,
  ["a Unicode code point", "Unicode code points"],
  (code) => code <= 0x10ffff && (code < 0xd800 || code > 0xdfff),
);

export const INTSTO = defineNode({
  name: "INTSTO",
  title: "Count to",
  summary: "Gives 1, 2, 3 and so on, up to a number.",
  keywords: ["integers", "series"],
  inputs: [[port.number("to", 10)]],
  output: type.sequence,
  apply: (to) => countUp(1, to),
  example: "INTSTO:5",
});

export const FROMTO = defineNode({
  name: "FROMTO",
  title: "Count from and to",
  summary: "Counts up in ones; it is empty if the end is below the start.",
  keywords: ["..", "series"],
  inputs: [[port.number("from", 1), port.number("to", 10)]],
  output: type.sequence,
  apply: countUp,
  example: "FROMTO:<2,5>",
});

export const RANGE = defineNode({
  name: "RANGE",
  title: "Range",
  summary: "Counts in ones from one number to another, up or down.",
  keywords: ["series"],
  inputs: [[port.number("from", 1), port.number("to", 10)]],
  output: type.sequence,
  apply: countUpOrDown,
  example: "RANGE:<5,2>",
});

export const LINSPACE = defineNode({
  name: "LINSPACE",
  title: "Evenly spaced numbers",
  summary: "Spreads numbers evenly between two ends, both included.",
  keywords: ["steps", "series"],
  inputs: [[port.number("from", 0), port.number("to", 1)], [port.count("count", 5)]],
  output: type.sequence,
  apply: evenlySpaced,
  example: "LINSPACE:<0,1>:5",
});

export const RANDOM = defineNode({
  name: "RANDOM",
  title: "Random numbers",
  summary: "Gives numbers from 0 up to 1, always the same ones for the same seed.",
  keywords: ["noise", "jitter"],
  inputs: [[port.integer("seed", 1)], [port.count("count", 10)]],
  output: type.sequence,
  apply: seededRandom,
  example: "RANDOM:7:3",
});

export const CHARSEQ = defineNode({
  name: "CHARSEQ",
  title: "Split into characters",
  summary: "Lists the characters of a text.",
  inputs: [[port.text("text", "PLaSM")]],
  output: type.sequence,
  apply: (text) => Array.from(text),
  example: "CHARSEQ:'arch'",
});

export const STRING = defineNode({
  name: "STRING",
  title: "Join characters",
  summary: "Joins characters or longer texts into one text.",
  inputs: [[port.of("characters", listOf(type.text))]],
  output: type.text,
  apply: joinTexts,
  example: "STRING:<'a','r','c'>",
});

export const ORD = defineNode({
  name: "ORD",
  title: "Code of a character",
  summary: "Gives the Unicode code point of a character.",
  inputs: [[port.of("character", refine(type.text, ["one character", "characters"], isCharacter), "A")]],
  output: type.count,
  apply: (character) => character.codePointAt(0)!,
  example: "ORD:'A'",
});

export const CHAR = defineNode({
  name: "CHAR",
  title: "Character of a code",
  summary: "Gives the character that has a Unicode code point.",
  inputs: [[port.of("code", codePoint, 65)]],
  output: type.text,
  apply: (code) => String.fromCodePoint(code),
  example: "CHAR:65",
});
