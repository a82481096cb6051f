// The colours of clouds, as 0xRRGGBB. The shader and the legend both read them here.

/** The classes of the LAS 1.4 specification, by code. */
export const CLASSES: readonly (readonly [name: string, colour: number])[] = [
  ["Never classified", 0xb4b8c0],
  ["Unclassified", 0xc9ccd2],
  ["Ground", 0xc09a6b],
  ["Low vegetation", 0xb5d98a],
  ["Medium vegetation", 0x7cbf63],
  ["High vegetation", 0x459a52],
  ["Building", 0xe0715a],
  ["Low noise", 0xd957c8],
  ["Model key point", 0xe8d05a],
  ["Water", 0x5b9be8],
  ["Rail", 0x8d7a99],
  ["Road surface", 0x7c8088],
  ["Overlap", 0xe6dc9a],
  ["Wire guard", 0xf0c24b],
  ["Wire conductor", 0xf0a63b],
  ["Transmission tower", 0xb58ae0],
  ["Wire connector", 0x62cfc9],
  ["Bridge deck", 0x9aa6d6],
  ["High noise", 0xd957c8],
];

export const RAMP = [0x4a5fc4, 0x3fa3d1, 0x5fc796, 0xe6dc6a, 0xf29b54];

/** Intensity runs between these two greys, from 0 to 1, by its square root. */
export const GREYS = { darkest: 0.2, lightest: 0.95 };

/** A cosine palette for any number of things. Steps of the golden angle keep any few hues far apart. */
export const HUES = { mean: 0.66, amplitude: 0.26, step: 2.4, phases: [0, 2.1, 4.2] };
