const PREFIX = "attribute ";

/** How a cloud's points are coloured. `cloud` gives each of several clouds a colour of its own. */
export type Colouring = "rgb" | "height" | "intensity" | "class" | "cloud" | `${typeof PREFIX}${string}`;

export function byAttribute(name: string): Colouring {
  return `${PREFIX}${name}`;
}

/** The attribute, if it is one with no colouring of its own. */
export function attributeOf(colouring: Colouring): string | undefined {
  return colouring.startsWith(PREFIX) ? colouring.slice(PREFIX.length) : undefined;
}

/** The wanted colouring if it is on offer, or else the best that is. */
export function chosenAmong(offered: readonly Colouring[], wanted: Colouring | undefined): Colouring {
  return offered.find((each) => each === wanted) ?? offered[0];
}
