import type { Psw } from '../../isa/psw.js';
import type { Trap } from './trap.js';

export interface SlipEvent {
  kind: 'slip-matched';
  trap: string;
  action: Trap['action'];
  psw: Psw;
  /** The instruction that caused a PER event. */
  at?: number;
}
