import { createHash } from 'node:crypto';
import { hex, hexBytes } from '../../src/isa/hex.js';
import { comparable } from './allowances.js';
import { readLog, type Batch, type Outcome } from './batch.js';
import type { Case } from './case-builder.js';

/** Everything that is compared, by name. */
export type Facts = Map<string, number>;

function factsOf({ gr, cr, fr, keys, prefix, storage }: Outcome): Facts {
  const numbered = (name: string, values: number[]) =>
    values.map((value, n): [string, number] => [`${name} ${n}`, value]);
  const words = [...storage]
    .sort(([a], [b]) => a - b)
    .map(([address, value]): [string, number] => [`word at ${hex(address, 6)}`, value]);
  return new Map([
    ...numbered('GR', gr),
    ...numbered('CR', cr),
    ...numbered('FPR word', fr),
    ...numbered('key', keys),
    ['prefix', prefix],
    ...words,
  ]);
}

export function factsInLog(log: Uint8Array, batch: Batch): Facts[] {
  return readLog(log, batch).map((outcome, n) => factsOf(comparable(batch.cases[n], outcome)));
}

export function differences(ours: Facts | undefined, theirs: Facts | undefined): string[] {
  if (ours === undefined || theirs === undefined)
    return [`${ours ? 'Hercules' : 'waitstate'} did not finish this case`];
  const show = (value: number | undefined) => (value === undefined ? 'unchanged' : hex(value, 8));
  return [...new Set([...ours.keys(), ...theirs.keys()])]
    .filter((name) => ours.get(name) !== theirs.get(name))
    .map((name) => `${name}: waitstate ${show(ours.get(name))}, Hercules ${show(theirs.get(name))}`);
}

export function describeCase({ mnemonic, instruction, isExecuted, psw, gr, cr }: Case): string {
  const words = (values: readonly number[]) => values.map((value) => hex(value, 8)).join(' ');
  const name = `${mnemonic} ${hexBytes(Uint8Array.from(instruction))}${isExecuted ? ' under EX' : ''}`;
  return `${name}\n  PSW ${words(psw)}\n  GR  ${words(gr)}\n  CR  ${words(cr)}`;
}

/** Four characters that stand for a case's whole outcome in the recorded sample. */
export function fingerprint(facts: Facts): string {
  return createHash('sha256')
    .update(JSON.stringify([...facts]))
    .digest('base64url')
    .slice(0, 4);
}
