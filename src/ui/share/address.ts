/** Where a link opens its graph: in the configurator, or as a new graph in the editor. */
export type Destination = "view" | "edit";

/** What a fragment such as `#view=1.eJyr…` holds, if it is a share link. */
export function linkIn(fragment: string): { destination: Destination; packed: string } | undefined {
  const match = /^#(view|edit)=(.*)$/.exec(fragment);
  return match ? { destination: match[1] as Destination, packed: match[2] } : undefined;
}

/** A fragment is never sent to the server, so the graph stays with those who have the link. */
export function linkTo(destination: Destination, packed: string): string {
  return `${location.origin}${location.pathname}#${destination}=${packed}`;
}
