// Leica's PTX: scans one after another, each a grid of rays in the scanner's frame, under a header with its pose.
import { type Attribute, AXES, COLORS } from "../../../cloud/chunk.ts";
import { Cloud } from "../../../cloud/cloud.ts";
import { PlasmError } from "../../../fl/error.ts";
import { plural } from "../../../fl/show.ts";
import type { ByteSource } from "../../io/bytes.ts";
import { type Line, lineError, linesOf } from "../../text/lines.ts";
import { chunksOfRows, cutShort, numbersOf } from "../records/text-rows.ts";

/** How many numbers are on each line of a header: columns, rows, the scanner's place and axes, and a matrix. */
const HEADER = [1, 1, 3, 3, 3, 3, 4, 4, 4, 4];
const NAMES = ["scan", ...AXES, "intensity", ...COLORS];

/** How many cells each line of the first header has, and the first point that is not a miss. */
function firstWidths(source: ByteSource): number[] {
  const widths: number[] = [];
  for (const { text } of linesOf(source)) {
    if (widths.length === HEADER.length && /^\s*(-?0([.,]0*)?\s+){3}/.test(text)) continue;
    if (widths.push(text.trim().split(/\s+/).length) > HEADER.length) break;
  }
  return widths;
}

export function isPtx(source: ByteSource): boolean {
  const widths = firstWidths(source);
  return HEADER.every((width, at) => widths[at] === width);
}

export function readPtx(source: ByteSource): Cloud {
  const width = firstWidths(source)[HEADER.length] ?? 3;
  const attributes: Attribute[] = [
    ...(width > 3 ? [{ name: "intensity", type: "float64" } as const] : []),
    ...(width > 6 ? COLORS.map((name) => ({ name, type: "float32" }) as const) : []),
    { name: "scan", type: "uint32" },
  ];
  return new Cloud(
    { attributes },
    { scan: (query) => chunksOfRows(rowsOf(source), NAMES, attributes, query.attributes) },
  );
}

function headerOf(first: Line, lines: Iterator<Line, void>): { count: number; matrix: number[][] } {
  const [[columns], [rows], ...rest] = HEADER.map((width, at) => {
    const line = at === 0 ? first : lines.next().value;
    if (!line) throw new PlasmError("the file is cut off within the header of a scan");
    const numbers = numbersOf(line);
    const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;
    if (numbers.length === width && numbers.every(width === 1 ? isCount : Number.isFinite)) return numbers;
    throw lineError(line, `expected ${width === 1 ? "a count" : `${width} numbers`} in the header of a scan`);
  });
  return { count: columns * rows, matrix: rest.slice(-4) };
}

function* rowsOf(source: ByteSource): Iterable<number[]> {
  const lines = linesOf(source);
  let scan = 0;
  for (const first of lines) {
    const {
      count,
      matrix: [u, v, w, origin],
    } = headerOf(first, lines);
    scan++;
    for (let found = 0, width = 0; found < count; found++) {
      const { value: line } = lines.next();
      if (!line) throw cutShort(count, found);
      const numbers = numbersOf(line);
      const [x, y, z, intensity = 0, red = 0, green = 0, blue = 0] = numbers;
      // A ray that hit nothing keeps its place in the grid, and some programs leave out its colour.
      if (x === 0 && y === 0 && z === 0) continue;
      if (numbers.length !== (width ||= Math.max(3, numbers.length)))
        throw lineError(line, `expected a point of ${plural(width, "number")}`);
      const placed = (k: number): number => x * u[k] + y * v[k] + z * w[k] + origin[k];
      yield [scan, placed(0), placed(1), placed(2), intensity, red, green, blue];
    }
  }
}
