/** `name`, less what file systems forbid, with an extension. */
export function fileName(name: string, extension: string): string {
  return `${name.replace(/[\\/:*?"<>|]+/g, "-").trim() || "graph"}.${extension}`;
}

/** Offers content as a file. */
export function download(name: string, extension: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.download = fileName(name, extension);
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
