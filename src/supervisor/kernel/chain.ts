import type { Memory } from '../../isa/memory.js';

/** Thrown by a walk that would never end. The assist is undone and runs again: a guest loop. */
export class EndlessChain extends Error {}

interface Element {
  readonly address: number;
}

interface Layout<View> {
  at(memory: Memory, address: number): View;
}

/** The names of a view's numeric fields. */
type LinkOf<View> = { [Key in keyof View]: View[Key] extends number ? Key : never }[keyof View];

/** Longer than any sound chain, and short enough that walking it costs the host little. */
const LONGEST_CHAIN = 100_000;

/** Finds a cycle by Brent's method. */
class CycleGuard {
  private landmark = 0;
  private count = 0;

  pass(address: number): void {
    if (address === this.landmark || this.count > LONGEST_CHAIN) throw new EndlessChain();
    this.count++;
    if ((this.count & (this.count - 1)) === 0) this.landmark = address;
  }
}

/** Visits addresses until `next` returns 0 or `visit` returns true. */
export function walk(
  first: number,
  next: (address: number) => number,
  visit: (address: number) => boolean,
): void {
  const guard = new CycleGuard();
  for (let address = first; address !== 0; address = next(address)) {
    guard.pass(address);
    if (visit(address)) return;
  }
}

/** A singly linked list of control blocks in guest storage, ending with a zero pointer. */
export class Chain<View extends Element> {
  constructor(
    private readonly memory: Memory,
    private readonly layout: Layout<View>,
    private readonly link: LinkOf<View>,
    private readonly head: { get(): number; set(address: number): void },
  ) {}

  get first(): View | undefined {
    const address = this.head.get();
    return address === 0 ? undefined : this.at(address);
  }

  all(): View[] {
    const elements: View[] = [];
    this.find((element) => elements.push(element) < 0);
    return elements;
  }

  find(wanted: (element: View) => boolean): View | undefined {
    const guard = new CycleGuard();
    for (let address = this.head.get(); address !== 0;) {
      guard.pass(address);
      const element = this.at(address);
      if (wanted(element)) return element;
      address = this.nextOf(element);
    }
    return undefined;
  }

  push(element: View): void {
    this.insertAfter(undefined, element);
  }

  append(element: View): void {
    this.insertBefore(() => false, element);
  }

  /** Before the first element that `follows` accepts, or else last. */
  insertBefore(follows: (other: View) => boolean, element: View): void {
    this.insertAfter(this.search(follows).previous, element);
  }

  /** False if the element was not on the chain. */
  remove(element: Element): boolean {
    const { previous, found } = this.search((other) => other.address === element.address);
    if (found) this.setNext(previous, this.nextOf(found));
    return found !== undefined;
  }

  private search(wanted: (element: View) => boolean): { previous?: View; found?: View } {
    let previous: View | undefined;
    const found = this.find((element) => {
      if (wanted(element)) return true;
      previous = element;
      return false;
    });
    return { previous, found };
  }

  private insertAfter(previous: View | undefined, element: View): void {
    this.setNext(element, previous ? this.nextOf(previous) : this.head.get());
    this.setNext(previous, element.address);
  }

  private at(address: number): View {
    return this.layout.at(this.memory, address);
  }

  private nextOf(element: View): number {
    return element[this.link] as number;
  }

  private setNext(element: View | undefined, next: number): void {
    if (element) (element[this.link] as number) = next;
    else this.head.set(next);
  }
}

/** The chain that starts at `owner[head]` and runs through each element's `link`. */
export function chain<Owner extends { readonly memory: Memory }, View extends Element>(
  owner: Owner,
  head: LinkOf<Owner>,
  layout: Layout<View>,
  link: LinkOf<View>,
): Chain<View> {
  return new Chain(owner.memory, layout, link, {
    get: () => owner[head] as number,
    set: (address) => ((owner[head] as number) = address),
  });
}
