import { PolygonSoup } from "./polygon-soup.ts";

/**
 * Lends one soup again and again, for work that has ended before the next loan. A large array costs more to get
 * than to fill, and brings on a full garbage collection. The soup is not kept from being collected.
 */
export class BufferPool {
  private spare?: WeakRef<PolygonSoup>;

  /** An empty soup, with room for about so many polygons. */
  borrow(polygons: number): PolygonSoup {
    let soup = this.spare?.deref();
    if (!soup || soup.starts.length <= polygons)
      this.spare = new WeakRef((soup = new PolygonSoup(polygons + (polygons >> 2))));
    soup.count = soup.planeCount = 0;
    return soup;
  }
}
