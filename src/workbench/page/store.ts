import { useLayoutEffect, useState } from 'preact/hooks';

/** One value that several parts of the page share. */
export class Store<Value> {
  private readonly listeners = new Set<() => void>();

  constructor(private current: Value) {}

  get value(): Value {
    return this.current;
  }

  set(value: Value): void {
    this.current = value;
    for (const listener of [...this.listeners]) listener();
  }

  /** Returns a function that stops the calls. */
  listen(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }
}

export function useStore<Value>(store: Store<Value>): Value {
  const [, redraw] = useState({});
  useLayoutEffect(() => store.listen(() => redraw({})), [store]);
  return store.value;
}

/** A store that outlives the page. Where the browser refuses storage, it lasts only as long as the page does. */
export function keptStore<Value>(name: string, read: (stored: unknown) => Value): Store<Value> {
  const key = `waitstate.${name}`;
  const load = (): Value => {
    try {
      return read(JSON.parse(localStorage.getItem(key) ?? 'null'));
    } catch {
      return read(null);
    }
  };
  const store = new Store(load());
  store.listen(() => {
    try {
      localStorage.setItem(key, JSON.stringify(store.value));
    } catch {
      // The value is still in the store.
    }
  });
  // Otherwise the last tab to write would undo the work of the others.
  addEventListener('storage', (event) => event.key === key && store.set(load()));
  return store;
}
