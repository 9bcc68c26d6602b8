import type { LoadModule } from '../../assembler/index.js';
import { toAddress } from '../../isa/address.js';
import { hex } from '../../isa/hex.js';
import { nucleus, nucleusOrigin, type SystemEvent } from '../../supervisor/index.js';
import type { LiveSystem } from '../live-system.js';
import type { LoadedCopy } from '../record.js';

/** An address as a programmer knows it. */
export interface NamedAddress {
  readonly module: string;
  readonly offset: number;
  /** In the nucleus, and so the supervisor's own. */
  readonly isSystem: boolean;
  /** For a user's program. */
  readonly program?: LoadModule;
}

type Copy = Pick<LoadedCopy, 'name' | 'asid' | 'address' | 'length'>;

/** Names addresses from what has been loaded, and so needs no control block to be sound. */
export class Symbols {
  constructor(
    private readonly live: LiveSystem,
    private copies: readonly Copy[] = live.record.loaded,
  ) {}

  /** To name the addresses in past events, start with no copies and replay the events in order. */
  replay(event: SystemEvent): void {
    if (event.kind === 'program-loaded') {
      this.copies = [...this.copies, { ...event, asid: event.common ? undefined : event.asid }];
    } else if (event.kind === 'job-started') {
      this.copies = this.copies.filter(({ asid }) => asid !== event.asid);
    }
  }

  at(word: number, asid: number | undefined): NamedAddress | undefined {
    const address = toAddress(word);
    const copy = this.copies.findLast(
      (each) =>
        (each.asid ?? asid) === asid && address >= each.address && address < each.address + each.length,
    );
    if (copy) {
      const program = this.live.record.programs.get(copy.name);
      return { module: copy.name, offset: address - copy.address, isSystem: false, program };
    }
    const offset = address - nucleusOrigin(this.live.machine);
    const section = nucleus.sections.find(
      (each) => offset >= each.offset && offset < each.offset + each.length,
    );
    return section && { module: section.name, offset: offset - section.offset, isSystem: true };
  }

  /** The instruction that ends at an address, such as the SVC before an old PSW or the BALR before register 14. */
  before(word: number, asid: number | undefined): NamedAddress | undefined {
    const last = this.at(toAddress(word) - 1, asid);
    const start = last && sourceLineOf(last)?.offset;
    return last && { ...last, offset: start ?? last.offset - 1 };
  }
}

export function sourceLineOf({ program, offset }: NamedAddress): LoadModule['lines'][number] | undefined {
  return program?.lines.findLast((line) => offset >= line.offset && offset < line.offset + line.length);
}

/** The labels on exactly this address, with the names of sections last. */
export function labelsOf({ program, offset }: NamedAddress): string[] {
  const labels = (program?.labels ?? []).filter((label) => label.offset === offset);
  return labels
    .sort((a, b) => Number(a.name === a.section) - Number(b.name === b.section))
    .map(({ name }) => name);
}

/** `PAYROLL+1A`; for the supervisor's code the bare module, since its offsets change between releases. */
export function stableName(symbol: NamedAddress | undefined): string {
  if (!symbol) return '(no module)';
  return symbol.isSystem || symbol.offset === 0 ? symbol.module : `${symbol.module}+${hex(symbol.offset)}`;
}

/** `PAYROLL.RETRY` where there is a label, or else as `stableName`. */
export function labelledName(symbol: NamedAddress | undefined): string {
  const [label] = symbol ? labelsOf(symbol) : [];
  return symbol && label !== undefined && label !== symbol.module
    ? `${symbol.module}.${label}`
    : stableName(symbol);
}

/** `PAYROLL+1A (payroll.asm:12: AP TOTAL,RATE)`. */
export function nameWithSource(symbol: NamedAddress | undefined): string {
  const line = symbol && sourceLineOf(symbol);
  const statement = line?.text.trim().replace(/\s+/g, ' ');
  return line ? `${stableName(symbol)} (${line.fileName}:${line.line}: ${statement})` : stableName(symbol);
}
