import type { Texts } from '../engine/library.js';

export const catalogue: Texts = import.meta.glob(
  ['../../../{features,golden,scenarios}/**/*', '!../../../scenarios/lessons/*'],
  {
    query: '?raw',
    import: 'default',
    eager: true,
  },
);
