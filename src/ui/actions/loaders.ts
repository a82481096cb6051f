// The node that a dropped file gets.
import { hasExtension, type Reader, READERS } from "../../formats/readers.ts";

const LOADERS: readonly Pick<Reader, "extensions" | "node">[] = [
  ...Object.values(READERS),
  // The browser decodes these itself.
  { extensions: ["png", "jpg", "jpeg", "webp"], node: "TEXTURE" },
];

export const FOLDER_LOADER = READERS.potree.node;

export const EXTENSIONS = LOADERS.flatMap(({ extensions }) => extensions);

export function loaderOf(path: string): string | undefined {
  return LOADERS.find((loader) => hasExtension(path, loader))?.node;
}
