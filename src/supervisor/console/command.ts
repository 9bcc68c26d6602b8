import { JobBlock, type AscbView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';

/** One form of an operator command. It runs as an assist of the communications task, with no lock held. */
export interface Command {
  /** The verb and its abbreviations. */
  readonly verbs: readonly string[];
  /** What must follow the verb. The text is in upper case, except within quotes. */
  readonly operands: RegExp;
  /** Gets the whole match and then each group, with '' for one that did not take part. */
  run(context: Context, operands: readonly string[]): void;
}

/** Takes the reply to `askOperator`, in the communications task. */
export type ReplyHandler = (context: Context, reply: string, token: number) => void;

const CLOCK_UNITS_PER_SECOND = 4_096_000_000n;
const SECONDS_PER_DAY = 86_400n;
const SIXTY = 60;

/** HH.MM.SS */
export function timeStamp({ cpu }: Context): string {
  const seconds = Number((cpu.timeOfDay() / CLOCK_UNITS_PER_SECOND) % SECONDS_PER_DAY);
  const parts = [Math.floor(seconds / SIXTY / SIXTY), Math.floor(seconds / SIXTY) % SIXTY, seconds % SIXTY];
  return parts.map((part) => String(part).padStart(2, '0')).join('.');
}

export function jobNameOf(space: AscbView): string {
  return JobBlock.at(space.memory, space.commandBlock).name;
}
