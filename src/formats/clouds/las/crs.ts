// The coordinate system of a LAS file: WKT, or before 1.4 the keys of GeoTIFF.
import type { Bounds } from "../../../cloud/bounds.ts";
import type { Traits } from "../../../cloud/cloud.ts";
import { paddedText, viewOf } from "../../io/bytes.ts";
import { findRecord, type LasHeader } from "./header.ts";

export const PROJECTION = "LASF_Projection";
export const WKT_RECORD = 2112;
const [DIRECTORY, DOUBLES, TEXTS] = [34735, 34736, 34737];
const KEYS = { model: 1024, geographic: 2048, projected: 3072, vertical: 4096 };
const USER_DEFINED = 32767;

export function crsOf(header: LasHeader): Pick<Traits, "crs" | "geoKeys"> {
  const wkt = findRecord(header, PROJECTION, WKT_RECORD) ?? findRecord(header, "liblas", WKT_RECORD);
  if (wkt && paddedText(wkt)) return { crs: paddedText(wkt) };
  const geoKeys = new Map<number, Uint8Array>();
  for (const id of [DIRECTORY, DOUBLES, TEXTS]) {
    const record = findRecord(header, PROJECTION, id);
    if (record) geoKeys.set(id, record.slice());
  }
  const directory = geoKeys.get(DIRECTORY);
  if (!directory) return {};
  const citation = geoKeys.has(TEXTS) ? paddedText(geoKeys.get(TEXTS)!).split("|")[0] : "";
  return { crs: epsgOf(directory) ?? (citation || undefined), geoKeys };
}

function epsgOf(directory: Uint8Array): string | undefined {
  const view = viewOf(directory);
  const codes = new Map<number, number>();
  for (let at = 8; at + 8 <= directory.length; at += 8) {
    if (view.getUint16(at + 2, true) === 0) codes.set(view.getUint16(at, true), view.getUint16(at + 6, true));
  }
  const isListed = (code = 0): boolean => code > 0 && code < USER_DEFINED;
  const horizontal = codes.get(KEYS.projected) ?? codes.get(KEYS.geographic);
  const vertical = codes.get(KEYS.vertical);
  return isListed(horizontal) ? `EPSG:${horizontal}${isListed(vertical) ? `+${vertical}` : ""}` : undefined;
}

/** The GeoTIFF records for a coordinate system that is not WKT, if it has any. */
export function geoKeysOf(
  { crs, geoKeys }: Traits,
  { min, max }: Bounds,
): ReadonlyMap<number, Uint8Array> | undefined {
  const match = /^EPSG:(\d{4,5})(?:\+(\d{4,5}))?$/i.exec(crs ?? "");
  if (geoKeys || !match) return geoKeys;
  const [horizontal, vertical] = [Number(match[1]), Number(match[2])];
  // A code does not say whether it is in degrees, but projected coordinates are all but never so small.
  const isGeographic = [360, 90].every((most, axis) => min[axis] >= -most && max[axis] <= most);
  const keys = [
    [KEYS.model, 0, 1, isGeographic ? 2 : 1],
    [isGeographic ? KEYS.geographic : KEYS.projected, 0, 1, horizontal],
    ...(vertical ? [[KEYS.vertical, 0, 1, vertical]] : []),
  ];
  return new Map([[DIRECTORY, new Uint8Array(Uint16Array.of(1, 1, 0, keys.length, ...keys.flat()).buffer)]]);
}
