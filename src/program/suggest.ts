/** Edits between two words, where swapping neighbours counts as one. */
function distance(a: string, b: string): number {
  const rows = [Array.from({ length: b.length + 1 }, (_, column) => column)];
  for (let i = 1; i <= a.length; i++) {
    rows[i] = [i];
    for (let j = 1; j <= b.length; j++) {
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      rows[i][j] = Math.min(
        rows[i - 1][j] + 1,
        rows[i][j - 1] + 1,
        rows[i - 1][j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1),
        swapped ? rows[i - 2][j - 2] + 1 : Infinity,
      );
    }
  }
  return rows[a.length][b.length];
}

/** The nearest candidate that is at most `most` edits away, the earliest of equals. */
export function nearest(word: string, candidates: Iterable<string>, most: number): string | undefined {
  let best: string | undefined;
  let allowed = most;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const edits = distance(word.toUpperCase(), candidate.toUpperCase());
    if (edits <= allowed && edits < word.length) [best, allowed] = [candidate, edits - 1];
  }
  return best;
}

/** ` Did you mean X?` for the nearest candidate, or nothing if none is near. */
export function suggestion(word: string, candidates: Iterable<string>): string {
  const best = nearest(word, candidates, Math.max(1, Math.floor(word.length / 2)));
  return best ? ` Did you mean ${best}?` : "";
}
