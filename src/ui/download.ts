/** Offers content as a file named after `name`, less what file systems forbid. */
export function download(name: string, extension: string, content: BlobPart): void {
  const link = document.createElement("a");
  link.download = `${name.replace(/[\\/:*?"<>|]+/g, "-").trim() || "graph"}.${extension}`;
  link.href = URL.createObjectURL(new Blob([content], { type: "application/octet-stream" }));
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
