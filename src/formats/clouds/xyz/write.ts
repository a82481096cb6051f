import { AXES, columnOf } from "../../../cloud/chunk.ts";
import type { Cloud } from "../../../cloud/cloud.ts";
import { csvText } from "../../text/csv-field.ts";
import { smallChunks } from "../records/encode.ts";
import { oneLine } from "../../text/markup.ts";

function shortestSingle(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : Number(value.toPrecision(9));
}

/** CSV with a header, piece by piece. An attribute with no value is an empty cell. */
export function* writeCloudCsv(cloud: Cloud): Iterable<Uint8Array> {
  const encoder = new TextEncoder();
  const names = [...AXES, ...cloud.attributes.map(({ name }) => name)];
  // Multiplying by a quantization's scale leaves noise in the last digit, as in 848935.2000000001.
  const coordinate = cloud.traits.quantization ? (value: number) => Number(value.toPrecision(15)) : Number;
  const tidiers = [
    ...AXES.map(() => coordinate),
    ...cloud.attributes.map(({ type }) => (type === "float32" ? shortestSingle : Number)),
  ];
  yield encoder.encode(`${names.map((name) => csvText(oneLine(name))).join(",")}\n`);
  for (const chunk of smallChunks(cloud)) {
    const columns = names.map((name) => columnOf(chunk, name));
    const rows = Array.from(chunk.x, (_, point) =>
      columns.map((values, k) => (Number.isNaN(values[point]) ? "" : tidiers[k](values[point]))).join(","),
    );
    yield encoder.encode(`${rows.join("\n")}\n`);
  }
}
