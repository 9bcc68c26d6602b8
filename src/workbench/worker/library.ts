import type { Library, Texts } from '../engine/library.js';

const fromRoot = (texts: Texts): Texts =>
  Object.fromEntries(Object.entries(texts).map(([path, text]) => [path.replace(/^[./]+/, ''), text]));

/** The lessons come with the worker. The catalogue is much larger, and waits until the editor wants it. */
export const library: Library = {
  lessons: fromRoot(
    import.meta.glob('../../../scenarios/lessons/*', { query: '?raw', import: 'default', eager: true }),
  ),
  catalogue: async () => fromRoot((await import('./catalogue.js')).catalogue),
};
