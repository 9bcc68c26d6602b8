import type { z } from 'zod';
import { InputError } from '../isa/input-error.js';

export interface StoredFormat {
  readonly format: string;
  readonly version: number;
}

export function parseJson(text: string, fileName: string): Partial<StoredFormat> {
  try {
    return Object(JSON.parse(text)) as Partial<StoredFormat>;
  } catch (error) {
    throw new InputError(`${fileName} is not JSON: ${(error as Error).message}`);
  }
}

/** Reads one of our own JSON files, and says exactly what is wrong with one that will not do. */
export function readStored<Value>(
  text: string,
  fileName: string,
  { format, version }: StoredFormat,
  schema: z.ZodType<Value>,
): Value {
  const document = parseJson(text, fileName);
  if (document.format !== format) throw new InputError(`${fileName} is not a ${format} file.`);
  if (document.version !== version)
    throw new InputError(
      `${fileName} has format version ${document.version}; this release reads version ${version}.`,
    );
  const result = schema.safeParse(document);
  if (result.success) return result.data;
  const [{ path, message }] = result.error.issues;
  throw new InputError(`${fileName}: ${path.join('.')}: ${message}`);
}
