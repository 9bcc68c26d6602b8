import { z } from 'zod';
import { InputError } from '../../isa/input-error.js';
import { VIEWS } from '../format/model.js';
import type { Customisation } from './types.js';

const name = z.string().regex(/^[A-Za-z$#@_][\w$#@-]*$/, 'must be one word');
const run = z.custom((value) => typeof value === 'function', 'must be a function');

const exit = z.discriminatedUnion('kind', [
  z.object({ kind: z.enum(['verb', 'analyze', 'find', 'trace-filter', 'component-trace']), name, run }),
  z.object({ kind: z.enum(['post-format', 'formatter', 'status', 'scan']), name, structure: name, run }),
  z.object({ kind: z.literal('trace-formatter'), name, trace: name, run }),
]);

const LARGEST_BLOCK = 0x10000;
const length = z.int().min(1).max(LARGEST_BLOCK);
const field = z.object({
  name,
  offset: z.int(),
  length,
  mask: z.int().min(1).max(0xff).optional(),
  views: z.array(z.enum(Object.keys(VIEWS))).optional(),
});
const model = z.object({
  name,
  size: length,
  eyecatcher: z.object({ offset: z.int(), text: z.string() }).optional(),
  fields: z.array(field),
});

const customisation = z.strictObject({ exits: z.array(exit).optional(), models: z.array(model).optional() });

/** Checks what a configuration file exports, since JavaScript has had no compiler to do so. */
export function checkCustomisation(value: unknown, fileName: string): Customisation {
  const result = customisation.safeParse(value);
  if (result.success) return value as Customisation;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${fileName}: ${path.join('.') || 'the default export'}: ${message}`);
}
