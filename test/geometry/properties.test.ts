import { describe, expect, it } from "vitest";
import { flatten } from "../../src/geometry/hpc/walk.ts";
import { programs, valueOf } from "./shapes.ts";

// prettier-ignore
describe("properties", () => programs({
  "GETPROPERTY:'color':(T:1:1:(CUBE:1 COLOR <0.1,0.2,0.3>))": [0.1, 0.2, 0.3, 1],
  "AA:(GETPROPERTY:'color' ~ C:COLOR:(CUBE:1)):<'#F03', '#ff003380'>": [[1, 0, 0.2, 1], [1, 0, 0.2, 128 / 255]],
  "COLOR:<255,0,0>:(CUBE:1)": /in 0\.\.1.*255/,
  "COLOR:'reddish':(CUBE:1)": /colour.*reddish/,
  "<WHITE, BLACK, GRAY, RED, GREEN, BLUE>": [[1, 1, 1, 1], [0, 0, 0, 1], [0.5, 0.5, 0.5, 1], [1, 0, 0, 1], [0, 1, 0, 1], [0, 0, 1, 1]],
  "<CYAN + RED, MAGENTA + GREEN, YELLOW + BLUE, 2 * PURPLE - MAGENTA, 2 * BROWN - ORANGE>":
    [[1, 1, 1, 2], [1, 1, 1, 2], [1, 1, 1, 2], [0, 0, 0, 1], [0, 0, 0, 1]],
  "LAST:TRANSPARENT": 0,
  "(LAST ~ GETPROPERTY:'material' ~ MATERIAL:(1..17)):(CUBE:1)": 17,
  "MATERIAL:<1,2>:(CUBE:1)": /17 numbers/,
  "GETPROPERTY:'texture':(TEXTURE:'a.png':(CUBE:1))": "a.png",
  "[GETPROPERTY:'a', GETPROPERTY:'__proto__', GETPROPERTY:'b']:(PROPERTIES:<CUBE:1, <<'a',1>,<'__proto__',2>>>)": [1, 2, []],
  "GETPROPERTY:'color':(CUBE:1 COLOR RED TOP CUBE:1)": [],
  "DEF post = TYPE:<SQUARE:1,'post'>; TOPOS:'post':(STRUCT:<post, T:1:2, TYPE:<SQUARE:2,'slab'>, T:2:3, post>)":
    [{ box: [[0, 0], [1, 1]] }, { box: [[2, 3], [3, 4]] }],
}));

describe("a part keeps its own colour, and others take that of the whole", () => {
  const pair = "STRUCT:<SQUARE:1 COLOR RED, T:1:2, SQUARE:1> COLOR BLUE";
  // prettier-ignore
  const operations = [
    "ID", "@1", "PRISM:1", "MAP:[S1, S2, S1 * S2]", "PROJECT:1", "S:2:0", "OFFSET:<1,1>", "EXPLODE:<2,2>", "OPTIMIZE",
    "STRUCT ~ SPLITCELLS", "EXTRUSION:1:1",
  ];
  it.each(operations)("through %s", async (operation) => {
    const colors = flatten(await valueOf(`(${operation}):(${pair})`)).map(({ properties }) =>
      properties.get("color").join(),
    );
    expect([...new Set(colors)]).toEqual(["1,0,0,1", "0,0,1,1"]);
  });
});
