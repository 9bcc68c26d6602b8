import { useLayoutEffect, useState } from 'preact/hooks';
import { situation } from './client.js';
import { useStore } from './store.js';

export interface Query<Value> {
  readonly value?: Value;
  readonly error?: string;
}

/** Asks again when an input changes. The old answer stays until the new one comes, so nothing flickers. */
export function useQuery<Value>(ask: () => Promise<Value>, inputs: readonly unknown[]): Query<Value> {
  const [query, setQuery] = useState<Query<Value>>({});
  useLayoutEffect(() => {
    let isWanted = true;
    ask().then(
      (value) => isWanted && setQuery({ value }),
      (error: Error) => isWanted && setQuery({ error: error.message }),
    );
    return () => void (isWanted = false);
  }, inputs);
  return query;
}

/** The same, for a question about what is on the bench. */
export function useView<Value>(ask: () => Promise<Value>, inputs: readonly unknown[] = []): Query<Value> {
  return useQuery(ask, [useStore(situation)?.revision, ...inputs]);
}
