// What each column of a table holds: as its header says, or as its values suggest.
import { AXES, COLORS, NORMALS } from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { standardName } from "../records/attribute-names.ts";

/** A name for each column; none for one that is not read. */
export type Names = (string | undefined)[];

/** The first rows of a table, column by column. A cell that is no number is undefined. */
export type Sample = readonly (readonly (number | undefined)[])[];

/** For each axis, the headings that mean it, the surest first. */
const HEADINGS = [
  "x easting eastings east e rechtswert ostwert ost est este longitude long lon lng",
  "y northing northings north n hochwert nordwert nord norte latitude lat",
  "z elevation elev el height ht h altitude alt level rl hohe hoehe quota cota hauteur altura",
].map((list) => list.split(" "));

export function ambiguous(reason: string): PlasmError {
  return new PlasmError(`${reason}. Name the columns with LOADCOLUMNS, as in LOADCOLUMNS:'id x y z':path`);
}

/** A heading without its unit, its accents and words such as "coordinate". */
function stemOf(heading: string): string {
  const words = heading
    .normalize("NFD")
    .replace(/\p{M}|[([].*/gu, "")
    .replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2")
    .toLowerCase()
    .split(/[^\p{L}\p{N}]+/u);
  return words
    .filter((word) => !/^(m|mm|cm|ft|in|met(er|re)s|deg|pos(ition)?|points?|pt|[ck]oord\w*)$/.test(word))
    .join("");
}

/** The column of each axis among some headings, or -1. */
export function axesAmong(headings: readonly string[]): number[] {
  const stems = headings.map(stemOf);
  return HEADINGS.map((list) => stems.indexOf(list.find((heading) => stems.includes(heading))!));
}

export function namesAnAxis(headings: readonly string[]): boolean {
  return axesAmong(headings).filter((column) => column >= 0).length >= 2;
}

export function isNumeric(column: Sample[number]): boolean {
  return 2 * column.filter((value) => value !== undefined).length >= column.length;
}

/** `headings` has one item for each of the first columns. */
export function namesFromHeadings(headings: readonly string[], sample: Sample): Names {
  const axes = axesAmong(headings);
  const stems = headings.map(stemOf);
  for (const [axis, column] of axes.entries()) {
    if (column < 0 && axis < 2)
      throw ambiguous(`no heading among ${headings.join(", ")} means ${AXES[axis]}`);
    if (column < 0 || stems.lastIndexOf(stems[column]) === column) continue;
    throw ambiguous(
      `columns ${column + 1} and ${stems.lastIndexOf(stems[column]) + 1} both seem to be ${AXES[axis]}`,
    );
  }
  const names: Names = sample.map((values, column) => {
    if (axes.includes(column)) return AXES[axes.indexOf(column)];
    return values.some((value) => value !== undefined)
      ? standardName(headings[column] || `column${column + 1}`)
      : undefined;
  });
  axes.forEach((column, axis) => column >= 0 && (names[column] = AXES[axis]));
  const spare = names.findIndex(
    (name, column) => name && !axes.includes(column) && !/^(id|no|nr|)$/.test(stems[column]),
  );
  if (axes[2] >= 0 || spare < 0) return names;
  throw ambiguous(`no heading among ${headings.join(", ")} means z`);
}

const numbersIn = (column: Sample[number]): number[] =>
  column.filter((value) => Number.isFinite(value)) as number[];
export const isWhole = (column: Sample[number]): boolean => numbersIn(column).every(Number.isInteger);

function areColors(columns: Sample): boolean {
  const isByte = (value: number): boolean => Number.isInteger(value) && value >= 0 && value <= 255;
  return columns.length === 3 && columns.every((column) => numbersIn(column).every(isByte));
}

function areNormals(columns: Sample): boolean {
  if (columns.length !== 3) return false;
  const lengths = columns[0].map((_, row) => Math.hypot(...columns.map((column) => column[row] ?? NaN)));
  const isUnit = (length: number): boolean => Math.abs(length - 1) < 0.02;
  return lengths.some(isUnit) && lengths.every((length) => isUnit(length) || !(length > 0));
}

/** Whether the first of four or more columns numbers the points. */
function startsWithId(columns: Sample): boolean {
  const ids = numbersIn(columns[0]);
  if (columns.length < 4 || !isWhole(columns[0]) || new Set(ids).size < ids.length) return false;
  const last = columns.slice(3);
  if (areNormals(last) || (areColors(last) && isWhole(columns[1]) && isWhole(columns[2]))) return false;
  const [a, b, c] = columns.slice(1, 4).map((column) => !isWhole(column));
  const counts = ids.length > 1 && ids.every((id, row) => id === ids[0] + row);
  if (
    (c && (a || b)) ||
    (counts && a && b) ||
    ids.length < columns[0].filter((id) => !Number.isNaN(id)).length
  )
    return true;
  if (counts && ids.length > 2)
    throw ambiguous("the first column counts up, so it may be x or a point number");
  return false;
}

/** Whether six columns look less like whole coordinates and colours than like the halves of three decimals. */
function mayBeSplitDecimals(columns: Sample): boolean {
  if (columns.length !== 6 || !columns.every(isWhole)) return false;
  const [x, y, z] = columns.map((column) => Math.max(...numbersIn(column).map(Math.abs)));
  return !areColors(columns.slice(3)) || Math.min(x, z) > 100 * Math.max(y, 10);
}

/** With no header: perhaps a point number, then x, y and z, then colours and normals where the values look so. */
export function namesFromValues(sample: Sample, isCommaSeparated: boolean): Names {
  const places = sample.flatMap((column, place) => (isNumeric(column) ? [place] : []));
  const columns = places.map((place) => sample[place]);
  if (columns.length < 3)
    throw ambiguous(`expected x, y and z, but found only ${columns.length} columns of numbers`);
  if (isCommaSeparated && mayBeSplitDecimals(columns)) {
    throw ambiguous("commas may separate both the columns and the decimals; if so, save it with semicolons");
  }
  const found: string[] = startsWithId(columns) ? ["id", ...AXES] : [...AXES];
  const tripleAt = (at: number): Sample => columns.slice(at, at + 3);
  while (found.length < columns.length) {
    const at = found.length;
    // PTS has the intensity before the colour.
    const isIntensity = !found.includes("intensity") && areColors(tripleAt(at + 1));
    if (!found.includes("nx") && areNormals(tripleAt(at))) found.push(...NORMALS);
    else if (!found.includes("red") && !isIntensity && areColors(tripleAt(at))) found.push(...COLORS);
    else found.push(found.includes("intensity") ? `column${places[at] + 1}` : "intensity");
  }
  const xAt = found.indexOf("x");
  if (
    places[xAt + 2] - places[xAt] > 2 &&
    sample
      .slice(places[xAt], places[xAt + 2])
      .some((column) => !isNumeric(column) && numbersIn(column).length > 0)
  ) {
    throw ambiguous("a column between the coordinates holds both numbers and words");
  }
  return sample.map((_, place) => found[places.indexOf(place)]);
}

/** The user's own list, such as `id y x z`, in which `-` passes over a column. */
export function namesFromUser(columns: string): Names {
  const given = columns.trim().split(/[\s,;]+/);
  const axes = axesAmong(given);
  if (axes[0] < 0 || axes[1] < 0)
    throw new PlasmError(`expected x and y among the columns, but got "${columns}"`);
  return given.map((name, column) => AXES[axes.indexOf(column)] ?? (/^[-_]$/.test(name) ? undefined : name));
}
