import { hex } from '../isa/hex.js';
import { sourceLineOf, type NamedAddress } from '../testbed/reports/symbols.js';

/** A macro makes its labels from &SYSNDX, which changes when any macro is added above it. */
const GENERATED_LABEL = /^[A-Z@#$]{1,4}\d{4}/;

/** An instruction, as reports give it. Object decks and the supervisor have no file or line. */
export interface Site {
  readonly module: string;
  readonly offset: number;
  readonly file: string | null;
  readonly line: number | null;
  /** The source statement, with each run of blanks made one. */
  readonly statement: string;
}

export function siteOf(named: NamedAddress): Site {
  const source = sourceLineOf(named);
  return {
    module: named.module,
    offset: named.offset,
    file: source?.fileName ?? null,
    line: source?.line ?? null,
    statement: source?.text.trim().replace(/\s+/g, ' ') ?? '',
  };
}

export const nameOf = ({ module, offset }: Pick<Site, 'module' | 'offset'>): string =>
  `${module}+${hex(offset)}`;

/** `payroll.asm:12`, or else `PAYROLL+1A`. */
export const whereIs = (site: Site): string =>
  site.file === null ? nameOf(site) : `${site.file}:${site.line}`;

/** `PAYROLL.UPDATE+4`: from the nearest label, so that it survives an edit elsewhere in the program. */
export function placeOf({ module, offset, program }: NamedAddress): string {
  const label = program?.labels
    .filter((each) => each.offset <= offset && each.name !== module && !GENERATED_LABEL.test(each.name))
    .reduce<{ name: string; offset: number } | undefined>(
      (best, each) => (best && best.offset >= each.offset ? best : each),
      undefined,
    );
  const distance = offset - (label?.offset ?? 0);
  return `${module}${label ? `.${label.name}` : ''}${distance === 0 ? '' : `+${hex(distance)}`}`;
}

/** The operation field of the statement that an instruction came from: a mnemonic, or a macro's name. */
export function operationAt(named: NamedAddress): string | undefined {
  return sourceLineOf(named)?.text.split(/\s+/)[1]?.toUpperCase();
}

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

export function ordinal(count: number): string {
  const isTeen = Math.floor(count / 10) % 10 === 1;
  return `${count}${(isTeen ? undefined : ['th', 'st', 'nd', 'rd'][count % 10]) ?? 'th'}`;
}
