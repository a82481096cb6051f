// How an offset fills the gap at a corner, in the plane and in space.
export type Join = "mitre" | "round" | "bevel";

/** The angle of a chord of a round join. It stays within 0.2% of the radius from its arc. */
export const ROUND_STEP = Math.PI / 26;

/** How many times the distance a mitre may reach along its edges. A corner sharper than 1.1° would reach further. */
export const MITRE_LIMIT = 100;
