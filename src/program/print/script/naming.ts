import type { NamingRules } from "../names.ts";

/** Names in lower case, so that none can hide a name of PLaSM. */
export function snakeCaseNaming(isReserved: (name: string) => boolean): NamingRules {
  return {
    spell: snakeCase,
    key: (name) => name,
    // In Julia, to assign to a name that an enclosing function has is to change that variable.
    isReserved: (name, library, isBound) =>
      isReserved(name) || isBound(name) || library.has(name.toUpperCase()),
  };
}

/** `Seat height (m)` and `seatHeightM` give `seat_height_m`. */
function snakeCase(label: string): string {
  const spaced = label.normalize("NFKC").replace(/(\p{Ll})(\p{Lu})/gu, "$1 $2");
  // Only letters that every version of both languages takes, and that neither takes for another.
  const letters = /[a-z0-9ß-öø-žά-ώа-џא-תء-غف-يぁ-ゖァ-ヺー一-龥가-힣]+/gu;
  const name = spaced.toLowerCase().match(letters)?.join("_") ?? "value";
  return /^\d/.test(name) ? `value_${name}` : name;
}
