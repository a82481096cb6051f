// The clear-text encoding of ISO 10303-21. An attribute is handed around as the text that stands for it.

export const UNSET = "$";
export const DERIVED = "*";

/** Every real has a point, and an exponent has a capital E. */
export function real(x: number): string {
  const [digits, exponent] = String(x).split("e");
  return `${digits}${digits.includes(".") ? "" : "."}${exponent ? `E${exponent}` : ""}`;
}

const hex = (character: string, digits: number): string =>
  character.codePointAt(0)!.toString(16).toUpperCase().padStart(digits, "0");

/** A label holds at most 255 characters, and a file only those of ASCII. */
export function text(label: string | undefined): string {
  if (label === undefined) return UNSET;
  const encoded = Array.from(label)
    .slice(0, 255)
    .join("")
    .replace(/\p{Cs}/gu, "\ufffd")
    .replace(/['\\]/g, "$&$&")
    .replace(/[^ -~]/gu, (each) =>
      each.length > 1 ? `\\X4\\${hex(each, 8)}\\X0\\` : `\\X2\\${hex(each, 4)}\\X0\\`,
    );
  return `'${encoded}'`;
}

export function list(items: readonly (string | number)[]): string {
  return `(${items.join()})`;
}

export function reals(numbers: readonly number[]): string {
  return list(numbers.map(real));
}

export function unset(count: number): string[] {
  return new Array<string>(count).fill(UNSET);
}

export class Step {
  private count = 0;
  private lines: string[] = [];
  private readonly known = new Map<string, string>();

  /** Adds an entity, and gives the reference to it. */
  add(type: string, ...attributes: string[]): string {
    this.lines.push(`#${++this.count}=${type.toUpperCase()}(${attributes.join()});\n`);
    return `#${this.count}`;
  }

  /** The same, for an entity that all who need it may share. */
  shared(type: string, ...attributes: string[]): string {
    const key = `${type} ${attributes.join()}`;
    if (!this.known.has(key)) this.known.set(key, this.add(type, ...attributes));
    return this.known.get(key)!;
  }

  /** The lines that have been added since it was last called. */
  drain(): string[] {
    const { lines } = this;
    this.lines = [];
    return lines;
  }
}

const DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz_$";
const [FNV_OFFSET, FNV_PRIME] = [0x6c62272e07bb014262b821756295c58dn, 0x1000000000000000000013bn];

/** A GlobalId that depends only on its key: a UUID of version 8, from the key's 128-bit FNV-1a hash. */
export function globalId(key: string): string {
  let hash = FNV_OFFSET;
  // The filling carries a change in the last letter into the high digits.
  for (const byte of new TextEncoder().encode(`${key}........`))
    hash = BigInt.asUintN(128, (hash ^ BigInt(byte)) * FNV_PRIME);
  hash = (hash & ~((0xfn << 76n) | (3n << 62n))) | (8n << 76n) | (2n << 62n);
  let id = "";
  for (; id.length < 22; hash >>= 6n) id = DIGITS[Number(hash & 63n)] + id;
  return `'${id}'`;
}
