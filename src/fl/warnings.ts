// For an operation that has a result to give, but one that may not be what the user expects.

let hear = (message: string): void => console.warn(`warning: ${message}`);

export function warn(message: string): void {
  hear(message);
}

/** Runs `compute`, with its warnings going into `heard` rather than to the console. */
export function hearing<T>(heard: Set<string>, compute: () => T): T {
  const outer = hear;
  hear = (message) => void heard.add(message);
  try {
    return compute();
  } finally {
    hear = outer;
  }
}
