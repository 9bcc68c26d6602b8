/** Bounds a walk of a chain that another fault has made circular. */
const LONGEST_CHAIN = 4096;

export function follow<View extends { next: number }>(first: number, at: (address: number) => View): View[] {
  const views: View[] = [];
  for (
    let address = first;
    address !== 0 && views.length < LONGEST_CHAIN;
    address = views[views.length - 1].next
  ) {
    views.push(at(address));
  }
  return views;
}
