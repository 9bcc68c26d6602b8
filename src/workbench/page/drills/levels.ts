import type { DrillLevel } from '../../protocol/activities.js';
import { go } from '../route.js';

export const SEED_LIMIT = 1_000_000;

export const LEVELS: Record<DrillLevel, { readonly title: string; readonly description: string }> = {
  1: { title: 'Trainee', description: 'One plain failure, with little else going on.' },
  2: { title: 'On call', description: 'More kinds of failure, among other work that is innocent.' },
  3: {
    title: 'Expert',
    description: 'A busy system, with longer chains of waits and with false leads.',
  },
};

export function startNewDrill(level: DrillLevel): void {
  go('drill', level, Math.floor(Math.random() * SEED_LIMIT));
}
