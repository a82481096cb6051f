import { PolygonSoup } from "./polygon-soup.ts";

/**
 * A pool of one polygon soup, for work that ends before the next `borrow`. A large array costs more to allocate than
 * to fill, and triggers a full garbage collection. The soup is held weakly, so an idle pool keeps no memory.
 */
export class BufferPool {
  private pooled?: WeakRef<PolygonSoup>;

  /** An empty soup, with room for about so many polygons. */
  borrow(polygons: number): PolygonSoup {
    let soup = this.pooled?.deref();
    if (!soup || soup.starts.length <= polygons)
      this.pooled = new WeakRef((soup = new PolygonSoup(polygons + (polygons >> 2))));
    soup.count = soup.planeCount = 0;
    return soup;
  }
}
