import * as v from "valibot";
import { COLORS } from "../../../cloud/chunk.ts";
import { PlasmError } from "../../../fl/error.ts";
import { checkLimit } from "../../../fl/limits.ts";
import { type ByteSource, readWhole } from "../../io/bytes.ts";
import { withFileName, type OpenFolder } from "../../io/file-host.ts";
import { type Field, storedSize, type StoredType } from "../records/decode.ts";
import { parseJson } from "../../text/json.ts";
import { decodeText } from "../../text/encoding.ts";

export const POTREE_TYPES = {
  int8: "int8",
  uint8: "uint8",
  int16: "int16",
  uint16: "uint16",
  int32: "int32",
  uint32: "uint32",
  int64: "int64",
  uint64: "uint64",
  float: "float32",
  double: "float64",
} as const satisfies Record<string, StoredType>;

export const count = v.pipe(v.number(), v.integer(), v.minValue(0));

/** An attribute as both versions describe it. */
export const described = {
  name: v.string(),
  size: v.pipe(count, v.maxValue(65_535)),
  type: v.string(),
};

/** The fields of all the attributes, refused before they are too many. */
export function fieldsOf<T, Item>(listed: readonly T[], items: (attribute: T) => readonly Item[]): Item[] {
  let total = 0;
  return listed.flatMap((attribute) => {
    const own = items(attribute);
    checkLimit("attributes", (total += own.length));
    return own;
  });
}

/** The fields of a described attribute. One of a type that we do not know is kept as bytes. */
export function itemsOf({
  name,
  size,
  type,
}: {
  name: string;
  size: number;
  type: string;
}): Omit<Field, "at">[] {
  const known = Object.entries(POTREE_TYPES).find(
    ([key, each]) => key === type && size % storedSize(each) === 0,
  );
  const stored = known?.[1] ?? "uint8";
  const length = size / storedSize(stored);
  const names = /^rgba?$/i.test(name) ? [...COLORS, "alpha"] : [];
  return Array.from({ length }, (_, item) => ({
    name: names[item] ?? (length === 1 ? name : `${name}${item + 1}`),
    stored,
  }));
}

export function fileIn(folder: OpenFolder, path: string): ByteSource {
  const file = folder.file(path);
  if (!file) throw new PlasmError(`the folder is incomplete: ${path} is missing`);
  return file.bytes;
}

export function readMetadata<Schema extends v.GenericSchema>(
  folder: OpenFolder,
  path: string,
  schema: Schema,
): v.InferOutput<Schema> {
  const source = fileIn(folder, path);
  const text = decodeText(withFileName(path, () => readWhole(source)));
  const json = withFileName(path, () => parseJson(text, "the description"));
  const { success, output, issues } = v.safeParse(schema, json);
  if (success) return output;
  throw new PlasmError(`${path} has no valid ${v.getDotPath(issues[0]) ?? "description of an octree"}`);
}
