// A DXF file as records: a type, and the coded values that follow it.
import { PlasmError } from "../../fl/error.ts";
import { checkLimit } from "../../fl/limits.ts";
import { quote } from "../../fl/show.ts";
import { unit, type Vector } from "../../geometry/maths/vector.ts";
import { decodeText, markedEncoding, tally } from "../text/encoding.ts";
import { asTextDxf, isBinaryDxf } from "./dxf-binary.ts";
import { faultAt } from "./linework.ts";

export interface Group {
  readonly code: number;
  readonly value: string;
  readonly line: number;
}

export function numberIn({ value, line }: Group): number {
  const number = value.trim() === "" ? NaN : Number(value);
  if (!Number.isFinite(number))
    throw faultAt(line, `expected a number, but got ${quote(value.slice(0, 40))}`);
  return number;
}

const EMBEDDED = 101;

export function unescaped(text: string): string {
  return text.replace(/\\U\+([\dA-F]{4})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export class DxfRecord {
  readonly groups: Group[] = [];
  /** The vertices of a POLYLINE, or the entities of a BLOCK. */
  readonly members: DxfRecord[] = [];

  constructor(
    readonly type: string,
    readonly line: number,
  ) {}

  text(code: number): string | undefined {
    const value = this.groups.find((group) => group.code === code)?.value.trim();
    return value && unescaped(value);
  }

  numbers(code: number): number[] {
    return this.groups.filter((group) => group.code === code).map(numberIn);
  }

  number(code: number, otherwise = 0): number {
    return this.numbers(code)[0] ?? otherwise;
  }

  /** The y and z of a point have the code of its x plus 10 and 20. */
  point(code: number): Vector {
    return [this.number(code), this.number(code + 10), this.number(code + 20)];
  }

  /** The z axis of its own plane. */
  get normal(): Vector {
    const given: Vector = [this.number(210), this.number(220), this.number(230, 1)];
    return Math.hypot(...given) > 0 ? unit(given) : [0, 0, 1];
  }
}

const CODE_PAGES: Readonly<Record<string, string>> = {
  932: "shift_jis",
  936: "gbk",
  949: "euc-kr",
  950: "big5",
};

/** Files older than AutoCAD 2007 are in the code page that they name. */
function decode(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  const head = text.slice(0, 4000);
  if (/^AC\d{4}/.test(head)) throw new PlasmError("it is a DWG file. Save it as a DXF");
  const [, page] = /\$DWGCODEPAGE\s+3\s+ANSI_(125[0-8]|874|93[26]|949|950)\b/i.exec(head) ?? [];
  // Text that was valid UTF-8 is shorter than its bytes, or else plain ASCII.
  if (!page || page === "1252" || markedEncoding(bytes) || text.length < bytes.length) return text;
  return new TextDecoder(CODE_PAGES[page] ?? `windows-${page}`).decode(bytes);
}

export function recordsOf(bytes: Uint8Array): DxfRecord[] {
  const text = decode(isBinaryDxf(bytes) ? asTextDxf(bytes) : bytes);
  checkLimit("sequence", Math.ceil((tally(text, "\n") || tally(text, "\r")) / 2));
  const lines = text.split(/\r{0,2}\n|\r/);
  const records: DxfRecord[] = [];
  let isEmbedded = false;
  for (let at = 0; at + 1 < lines.length; at += 2) {
    // A value may be blank, but a code never is.
    while (at + 2 < lines.length && lines[at].trim() === "") at++;
    if (!/^\s*-?\d+\s*$/.test(lines[at])) {
      const wanted = records.length === 0 ? "a DXF file, which starts with a group code" : "a group code";
      throw faultAt(at + 1, `expected ${wanted}, but got ${quote(lines[at].slice(0, 40))}`);
    }
    const code = Number(lines[at]);
    const value = lines[at + 1];
    // An embedded object, such as the MTEXT in an ATTRIB, repeats the codes of its host.
    isEmbedded = code === EMBEDDED || (isEmbedded && code !== 0);
    if (isEmbedded) continue;
    if (code !== 0) records.at(-1)?.groups.push({ code, value, line: at + 2 });
    else if (value.trim().toUpperCase().startsWith("EOF")) return records;
    else records.push(new DxfRecord(value.trim().toUpperCase(), at + 2));
  }
  if (records.at(-1)?.type === "ENDSEC") return records;
  throw new PlasmError(
    records.length === 0
      ? "expected a DXF file, but it is empty"
      : "the file is cut short: it ends within a section",
  );
}
