import type { VNode } from 'preact';
import { hex } from '../../../isa/hex.js';
import {
  isEnabled,
  isProblemState,
  isWait,
  PswBit,
  pswConditionCode,
  pswKey,
  type Psw,
} from '../../../isa/psw.js';

function masksInWords(psw: Psw): string {
  if (isEnabled(psw)) return 'enabled';
  return psw.high & (PswBit.io | PswBit.external) ? 'partly enabled' : 'disabled';
}

/** The sixteen hex digits, cut into the groups that matter, each with its meaning. */
export function PswDiagram({ psw }: { psw: Psw }): VNode {
  const digits = hex(psw.high, 8) + hex(psw.low, 8);
  const groups = [
    { count: 2, name: 'Masks', meaning: masksInWords(psw) },
    { count: 1, name: 'Key', meaning: `${pswKey(psw)}` },
    {
      count: 1,
      name: 'State',
      meaning: isWait(psw) ? 'wait' : isProblemState(psw) ? 'problem' : 'supervisor',
    },
    { count: 1, name: 'Cond.', meaning: `${pswConditionCode(psw)}` },
    { count: 5, name: '', meaning: '' },
    {
      count: 6,
      name: isWait(psw) && !isEnabled(psw) ? 'Wait code?' : 'Address',
      meaning: isWait(psw) ? '' : 'next to run',
    },
  ];
  let used = 0;
  return (
    <div class="psw-diagram">
      {groups.map(({ count, name, meaning }) => (
        <div key={name} class={name === '' ? 'quiet' : undefined}>
          <span class="mono">{digits.slice(used, (used += count))}</span>
          <small>{name}</small>
          <small>{meaning}</small>
        </div>
      ))}
    </div>
  );
}
