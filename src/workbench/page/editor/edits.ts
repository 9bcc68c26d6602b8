import * as z from 'zod/mini';
import { keptStore } from '../store.js';

/** By feature, and then by path: the files that differ from the catalogue's. */
const Edits = z.object({
  version: z.literal(1),
  features: z.record(z.string(), z.record(z.string(), z.string())),
});

export const edits = keptStore(
  'edits',
  (stored): z.infer<typeof Edits> => Edits.safeParse(stored).data ?? { version: 1, features: {} },
);

export function setEdits(featurePath: string, files: Readonly<Record<string, string>>): void {
  edits.set({ version: 1, features: { ...edits.value.features, [featurePath]: files } });
}

export function editFile(featurePath: string, path: string, text: string): void {
  setEdits(featurePath, { ...edits.value.features[featurePath], [path]: text });
}
