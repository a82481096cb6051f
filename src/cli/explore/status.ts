/** A line on standard error that a terminal redraws. A log gets it every ten seconds. */
export class StatusLine {
  private shownAt = performance.now();

  show(text: () => string): void {
    const { stderr } = process;
    if (performance.now() - this.shownAt < (stderr.isTTY ? 100 : 10_000)) return;
    this.shownAt = performance.now();
    stderr.write(stderr.isTTY ? `\r\x1b[K${text().slice(0, (stderr.columns || 80) - 1)}` : `${text()}\n`);
  }

  clear(): void {
    if (process.stderr.isTTY) process.stderr.write("\r\x1b[K");
  }
}
