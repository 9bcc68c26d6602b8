// A schedule, and the token that stands for it: `v1:10:switch.TELLER+1A.3:preempt.TELLER+22.1`.
import { hex } from '../../isa/hex.js';
import { InputError } from '../../isa/input-error.js';

/**
 * `switch` lets the other processors overtake this one. `preempt` ends its task's time slice. `delay` stalls it
 * until the next timer is due, so that the interruption comes here.
 */
export const SWITCH_KINDS = ['switch', 'preempt', 'delay'] as const;

export type SwitchKind = (typeof SWITCH_KINDS)[number];

/** It happens just after the `pass`th execution of an instruction. */
export interface Switch {
  readonly kind: SwitchKind;
  readonly module: string;
  readonly offset: number;
  readonly pass: number;
}

export interface Schedule {
  /** The processors, from the highest priority down. Any that are left out follow, in order of address. */
  readonly order: readonly number[];
  readonly switches: readonly Switch[];
}

const VERSION = 'v1';
const SWITCH = /^([a-z]+)\.((?:\w|%[0-7][0-9A-F])+)\+([0-9A-F]{1,6})\.([1-9]\d{0,8})$/;

/** A token needs no quoting in a shell, though a module's name may have `$` or `#` in it. */
export function tokenOf({ order, switches }: Schedule): string {
  const parts = switches.map(
    ({ kind, module, offset, pass }) => `${kind}.${encodeURIComponent(module)}+${hex(offset)}.${pass}`,
  );
  return [VERSION, order.join(''), ...parts].join(':');
}

export function parseToken(token: string): Schedule {
  const [version, order = '', ...parts] = token.split(':');
  const refuse = (): never => {
    throw new InputError(
      `"${token}" is not a schedule. \`waitstate explore\` prints them, and they look like v1:01:switch.TELLER+1A.1.`,
    );
  };
  if (version !== VERSION && /^v\d+$/.test(version))
    throw new InputError(`This schedule has format ${version}; this release reads ${VERSION}.`);
  if (version !== VERSION || !/^[0-3]+$/.test(order) || new Set(order).size < order.length) refuse();
  const switches = parts.map((part) => {
    const [, word, module, offset, pass] = SWITCH.exec(part) ?? refuse();
    const kind = SWITCH_KINDS.find((each) => each === word) ?? refuse();
    return { kind, module: decodeURIComponent(module), offset: parseInt(offset, 16), pass: Number(pass) };
  });
  return { order: [...order].map(Number), switches };
}
