import { distance } from 'fastest-levenshtein';
import { InputError } from './input-error.js';

export function nearestNames(wanted: string, known: Iterable<string>, most = 5): string[] {
  return [...new Set(known)]
    .map((name) => ({ name, edits: distance(wanted.toUpperCase(), name.toUpperCase()) }))
    .sort((a, b) => a.edits - b.edits || (a.name < b.name ? -1 : 1))
    .slice(0, most)
    .map(({ name }) => name);
}

/** For example: `There is no job "PAY2". The nearest names are: PAY1.` */
export function unknownName(kind: string, wanted: string, known: Iterable<string>): InputError {
  const nearest = nearestNames(wanted, known);
  const hint = nearest.length > 0 ? `The nearest names are: ${nearest.join(', ')}.` : 'None is known.';
  return new InputError(`There is no ${kind} "${wanted}". ${hint}`);
}
