import { isFunction, isSequence, Opaque, type Value } from "./value.ts";

export function quote(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

export function plural(count: number, noun: string, nouns = `${noun}s`): string {
  // toLocaleString would load the locale tables, which doubles the start-up time of the command line.
  return `${String(count).replace(/\B(?=(\d{3})+$)/g, ",")} ${count === 1 ? noun : nouns}`;
}

/** A value in PLaSM notation, cut short with an ellipsis after about `room` characters. */
export function show(value: Value, room = 60, digits = 12): string {
  if (typeof value === "number") {
    return String(Number.isInteger(value) ? value : Number(value.toPrecision(digits)));
  }
  if (typeof value === "boolean") return value ? "TRUE" : "FALSE";
  if (typeof value === "string") return quote(shorten(value, room));
  if (isFunction(value)) return "function";
  if (value instanceof Opaque) return `${value.kind} (${value.summary()})`;
  if (!isSequence(value)) return shorten(String(value), room);
  let text = "";
  for (const item of value) {
    if (text) text += ", ";
    if (text.length >= room) return `<${text}…>`;
    text += show(item, room - text.length - 2, digits);
  }
  return `<${text}>`;
}

function shorten(text: string, room: number): string {
  const length = Math.max(room, 8);
  return text.length > length ? `${text.slice(0, length)}…` : text;
}

/** A value as the subject of a sentence: `the text 'two'`. */
export function mention(value: Value): string {
  if (typeof value === "string") return `the text ${show(value)}`;
  if (typeof value === "boolean") return `the truth value ${show(value)}`;
  if (typeof value === "number" || typeof value === "bigint") return `the number ${show(value)}`;
  if (Array.isArray(value)) return value.length === 0 ? "an empty sequence" : `the sequence ${show(value)}`;
  if (isFunction(value) || value instanceof Opaque) return `a ${show(value)}`;
  // Callers in JavaScript can pass what is no value at all.
  const foreign: unknown = value;
  if (foreign instanceof Promise) return "a promise, which needs an await";
  return foreign instanceof Object ? `a JavaScript ${foreign.constructor.name}` : String(foreign);
}
