// Damage that knows a little of how files are built: fields of bytes, tokens and lines of text, slots of JSON.

// prettier-ignore
const INTEGERS = [
  0n, 1n, 2n, 7n, 127n, 128n, 255n, 256n, 32_767n, 65_535n, 10n ** 6n, 10n ** 8n, 2n ** 31n - 1n, 2n ** 31n,
  2n ** 32n - 2n, 2n ** 32n, 2n ** 53n, 2n ** 63n - 1n, -1n,
];
const DOUBLES = [NaN, Infinity, -Infinity, 0, -1, 1e308, -1e308, 5e-324, 1e-200];
// prettier-ignore
const NUMBERS = [
  ...INTEGERS.map(String), "-0", "0.5", "-2.5", "1e15", "1e308", "-1e308", "1e999", "1e-320", "NaN", "inf", "1,5",
  "0x10", "9".repeat(400),
];
// prettier-ignore
const WORDS = [
  "", "constructor", "__proto__", "toString", "null", "\0", "\ud800", "\r", "\n", "'", '"', "\\", "$&", "<", ">", "&",
  "(", ")", "[", "{", "#", "%", ",", ";", "*", "$", "é", "🏠",
];
/** Long enough to show work that grows with the square of a run. */
const LONG = 200_000;

export const pick = (random, items) => items[Math.floor(random() * items.length)];
const below = (random, count) => Math.floor(random() * count);

function damageBytes(bytes, random) {
  const copy = Buffer.from(bytes);
  // Headers are at the start of a file, and tables at its end.
  const near = below(random, Math.min(copy.length, 420));
  const at = pick(random, [near, copy.length - 1 - near, below(random, copy.length)]);
  const field = Buffer.alloc(8);
  const put = (width) => copy.fill(field, at, Math.min(at + width, copy.length));
  const length = 1 + below(random, 64);
  return pick(random, [
    () => (field.writeBigUInt64LE(BigInt.asUintN(64, pick(random, INTEGERS))), put(pick(random, [1, 2, 4]))),
    () => (field.writeBigUInt64LE(BigInt.asUintN(64, pick(random, INTEGERS))), put(pick(random, [4, 8]))),
    () => (field.writeDoubleLE(pick(random, DOUBLES)), put(8)),
    () => copy.fill(copy[at] ^ (1 << below(random, 8)), at, at + 1),
    () => copy.fill(copy[at] + pick(random, [1, 255]), at, at + 1),
    () => copy.fill(bytes.subarray(near), at, Math.min(at + length, copy.length)),
    () => copy.subarray(0, at),
    () => Buffer.concat([copy.subarray(0, at + pick(random, [0, 2 * length])), copy.subarray(at + length)]),
  ])();
}

function damageList(items, random, times) {
  const [at, from] = [below(random, items.length), below(random, items.length)];
  const run = items.slice(at, at + 1 + below(random, 4)).join("");
  return pick(random, [
    () => items.with(at, ""),
    () => items.with(at, items[from]),
    () => items.with(at, items[from]).with(from, items[at]),
    () => items.with(at, run + items[at]),
    () => items.with(at, run.repeat(Math.ceil(times / run.length)) + items[at]),
  ])().join("");
}

function damageText(text, random) {
  const tokens = text.match(/-?\d+(\.\d*)?(e[-+]?\d+)?|[a-z_]\w*|\s+|[^]/gi);
  const replace = (pattern, others) => {
    const places = tokens.flatMap((token, at) => (pattern.test(token) ? [at] : []));
    return tokens.with(pick(random, places) ?? 0, pick(random, others)).join("");
  };
  const names = tokens.filter((token) => /^[a-z]/i.test(token));
  const times = random() < 0.1 ? LONG : 300;
  return pick(random, [
    () => replace(/^-?\d/, NUMBERS),
    () => replace(/^-?\d/, [...tokens.filter((token) => /^-?\d/.test(token)), "1"]),
    () => replace(/^[a-z]/i, [...names, "x"]),
    () => replace(/./, WORDS),
    () => damageList(tokens, random, times),
    () => damageList(text.split(/(?<=\n)/), random, times / 10),
    () => replace(/./, [pick(random, [..."1 (<[{\"'a,\r&#", "/*"]).repeat(times)]),
  ])();
}

function damageJson(text, random) {
  const json = JSON.parse(text);
  const slots = [json].flatMap(function within(parent) {
    return Object.keys(parent ?? {}).flatMap((key) => [
      [parent, key],
      ...(typeof parent[key] === "object" ? within(parent[key]) : []),
    ]);
  });
  const [parent, key] = pick(random, slots);
  const odd = [undefined, null, "constructor", "", [], [[]], {}, true, -1, 0, 0.5, 2 ** 32, 1e308];
  const alike = slots
    .map(([each, name]) => each[name])
    .filter((value) => typeof value === typeof parent[key]);
  parent[key] = structuredClone(pick(random, random() < 0.4 ? odd : alike));
  return JSON.stringify(json);
}

function isJson(text) {
  try {
    return text.length < 50_000 && Object.keys(JSON.parse(text)).length > 0 && /^\s*[[{]/.test(text);
  } catch {
    return false;
  }
}

/** The bytes with one fault more. Text is taken byte by byte, so what lies beside it in a binary file is kept. */
export function damage(bytes, random) {
  if (bytes.length === 0) return bytes;
  const text = bytes.toString("latin1");
  if (random() < 0.7 && isJson(text)) return Buffer.from(damageJson(text, random), "latin1");
  const [readable] = /[\t\n\r -~]{60,}/.exec(text) ?? [];
  if (!text.includes("\0")) {
    if (random() < 0.9) return Buffer.from(damageText(bytes.toString(), random));
  } else if (readable && random() < 0.5) {
    return Buffer.from(
      text.replace(readable, () => damageText(readable, random)),
      "latin1",
    );
  }
  return damageBytes(bytes, random);
}
