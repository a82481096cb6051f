/** A counting sort: the items of group g are `members` from `starts[g]` up to `starts[g + 1]`. */
export function countingSort(
  labels: Uint32Array,
  count: number,
): { members: Uint32Array; starts: Uint32Array } {
  const starts = new Uint32Array(count + 1);
  for (let item = 0; item < labels.length; item++) starts[labels[item] + 1]++;
  for (let label = 0; label < count; label++) starts[label + 1] += starts[label];
  const next = starts.slice();
  const members = new Uint32Array(labels.length);
  for (let item = 0; item < labels.length; item++) members[next[labels[item]]++] = item;
  return { members, starts };
}
