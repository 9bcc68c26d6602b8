import { Store } from './store.js';

/** Routes live after the `#`, so that a static host needs no rules and any path will do. */
const read = (): string[] => location.hash.replace(/^#\/?/, '').split('/').filter(Boolean);

export const route = new Store(read());
addEventListener('hashchange', () => route.set(read()));

export const linkTo = (...parts: (string | number)[]): string => `#/${parts.join('/')}`;

export function go(...parts: (string | number)[]): void {
  location.hash = linkTo(...parts);
}
