/**
 * A title may end with the form of what the node makes, as in `Sphere (surface)`, for those who choose a node. A card
 * shows its result instead, so cards, messages and names in code have the title without it.
 */
export function shortTitle(title: string): string {
  return title.replace(/ \((solid|surface|filled|outline|curve)\)$/, "");
}
