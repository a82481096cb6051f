/**
 * Browsers keep graphs by address, so the editor is always at the same one unless told otherwise.
 * The port is no other tool's default, since the editor's offline copy would answer in that tool's place.
 */
export const ADDRESS = { host: "127.0.0.1", port: 7527 } as const;
