// Each program has its own spelling of the same few attributes. A cloud uses one.
import { checkLimit } from "../../../fl/limits.ts";

const SPELLINGS: Record<string, string> = {
  x: "",
  y: "",
  z: "",
  red: "r diffusered colorred colourred",
  green: "g diffusegreen colorgreen colourgreen",
  blue: "b diffuseblue colorblue colourblue",
  nx: "normalx",
  ny: "normaly",
  nz: "normalz",
  intensity: "",
  classification: "class",
  classFlags: "classificationflags",
  returnNumber: "",
  numberOfReturns: "returncount",
  scanAngle: "scananglerank",
  scanDirection: "scandirectionflag",
  edgeOfFlightLine: "",
  userData: "",
  pointSourceId: "",
  gpsTime: "",
  nir: "infrared",
};

const STANDARD = new Map(
  Object.entries(SPELLINGS).flatMap(([name, others]) =>
    `${name.toLowerCase()} ${others}`.match(/\w+/g)!.map((spelling) => [spelling, name]),
  ),
);

/** Our name for a well-known attribute; any other name as it is, less CloudCompare's prefix. */
export function standardName(name: string): string {
  const bare = name.trim().replace(/^scalar_(?=.)/, "");
  return STANDARD.get(bare.toLowerCase().replace(/[\s_-]/g, "")) ?? bare;
}

/** The items under standard names, of which a repeat gets a number. */
export function withStandardNames<T extends { readonly name: string }>(items: readonly T[]): T[] {
  checkLimit("attributes", items.length);
  /** The number for the next repeat of each name. */
  const taken = new Map<string, number>();
  return items.map((item) => {
    const stem = standardName(item.name) || "unnamed";
    let name = stem;
    for (let copy = taken.get(stem) ?? 2; taken.has(name); taken.set(stem, copy)) name = `${stem}_${copy++}`;
    taken.set(name, 2);
    return { ...item, name };
  });
}
