import { z } from 'zod';
import { InputError } from '../isa/input-error.js';

/** The `index`th of `count` equal parts of a search, counting from 1. */
export interface Shard {
  readonly index: number;
  readonly count: number;
}

export const WHOLE: Shard = { index: 1, count: 1 };

/** What every report says about the search that made it. */
export const envelopeSchema = z.object({
  /** The same for all the shards of one search, and for no others. */
  search: z.string(),
  shard: z.object({ index: z.int().min(1), count: z.int().min(1) }),
  /** False after an interrupt. */
  complete: z.boolean(),
});

export type Envelope = z.infer<typeof envelopeSchema>;

/** Shards take the numbered runs in turn, so that each gets its share of the slow ones. */
export const sizeOf = ({ index, count }: Shard, total: number): number =>
  Math.max(0, Math.ceil((total - index + 1) / count));

/** The numbers of a shard's runs, from its `first`th up to but not including its `end`th, counting from 0. */
export const numbersOf = ({ index, count }: Shard, first: number, end: number): number[] =>
  Array.from({ length: end - first }, (_, each) => (first + each) * count + index - 1);

/** Refuses reports that do not make up exactly one search. */
export function mergeEnvelopes(reports: readonly (Envelope & { readonly fileName: string })[]): Envelope {
  const [first] = reports;
  const owners = new Map<number, string>();
  for (const { search, shard, fileName } of reports) {
    if (search !== first.search || shard.count !== first.shard.count) {
      throw new InputError(
        `${first.fileName} and ${fileName} are not from one search: their programs, options or numbers of shards differ.`,
      );
    }
    const owner = owners.get(shard.index);
    if (owner) throw new InputError(`${owner} and ${fileName} are both shard ${shard.index}/${shard.count}.`);
    owners.set(shard.index, fileName);
  }
  let missing = 1;
  while (owners.has(missing)) missing++;
  if (missing <= first.shard.count) throw new InputError(`Shard ${missing}/${first.shard.count} is missing.`);
  return { search: first.search, shard: WHOLE, complete: reports.every(({ complete }) => complete) };
}
