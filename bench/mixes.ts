/** The instruction mixes, as images for a bare machine and as programs for the supervisor. */
import { readFileSync } from 'node:fs';
import { assemble, formatDiagnostic, link, relocate, type LoadModule } from '../src/assembler/index.js';
import { bareMachine } from '../src/machine/index.js';
import { secondsFor } from './measure.js';

/** How many turns of each loop make a few seconds' work for Hercules. */
export const TURNS = { general: 20e6, decimal: 2e6, characters: 3e6, interruptions: 6e6 } as const;
export type Mix = keyof typeof TURNS;

function source(name: string): { source: string; fileName: string } {
  return {
    source: readFileSync(new URL(`mixes/${name}.asm`, import.meta.url), 'utf8'),
    fileName: `${name}.asm`,
  };
}

export function linkMix(frame: 'bare' | 'job', mix: Mix): LoadModule {
  const { source: text, fileName } = source(frame);
  const libraries = [(name: string) => (name === 'MIX' ? source(mix) : undefined)];
  const { severity, diagnostics, module } = assemble(text, {
    fileName,
    libraries,
    sysparm: String(TURNS[mix]),
  });
  if (severity > 0) throw new Error(diagnostics.map((each) => formatDiagnostic(each)).join('\n'));
  return link([module], { name: 'MIX' });
}

export function offsetOf({ labels }: LoadModule, name: string): number {
  const label = labels.find((each) => each.name === name);
  if (label === undefined) throw new Error(`The mix has no label ${name}`);
  return label.offset;
}

export interface BareRun {
  readonly seconds: number;
  readonly instructions: number;
  readonly storage: Uint8Array;
}

/** The time includes translating the loop. */
export function runBare(module: LoadModule, translateAfter?: number, maxInstructions?: number): BareRun {
  const machine = bareMachine(relocate(module, 0), { translateAfter });
  const seconds = secondsFor(() => machine.run({ maxInstructions }));
  const storage = machine.storage.readBytes(0, module.text.length);
  return { seconds, instructions: machine.processors[0].instructionCount, storage };
}
