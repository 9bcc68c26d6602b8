import type { Services } from '../exits/services.js';
import type { TraceRecord } from '../exits/types.js';
import { chooseByName } from '../language/operands.js';
import type { Keywords, Operands } from '../language/operands.js';
import { givenSelection, SELECTION_KEYWORDS } from '../subcommands/subcommand.js';

export const TRACE_KEYWORDS: Keywords = {
  ...SELECTION_KEYWORDS,
  TYPE: { value: 'list', description: 'Only entries of these types' },
  LAST: { value: 'n', description: 'Only the newest n entries' },
  EXIT: {
    value: 'name',
    description: 'Only the entries that this trace filter exit keeps',
    aliases: ['USEREXIT'],
  },
};

/** Applies the keywords that every trace subcommand has. */
export function filterTrace<T extends TraceRecord>(
  services: Services,
  operands: Operands,
  entries: readonly T[],
): T[] {
  const selection = givenSelection(services, operands);
  const asids = selection && !selection.all ? services.select(selection).map(({ asid }) => asid) : undefined;
  const types = operands.names('TYPE')?.map((type) => (type === 'IO' ? 'I/O' : type));
  const exitName = operands.name('EXIT');
  let exit =
    exitName === undefined
      ? undefined
      : chooseByName('trace filter exit', exitName, services.registry.exits('trace-filter'));

  const kept: T[] = [];
  for (const entry of entries) {
    const { asid = 0, type } = entry;
    // An ASID that is asked for by number need not exist any more.
    if (asids && !asids.includes(asid) && !selection?.asids?.(asid)) continue;
    if (types && !types.includes(type.toUpperCase())) continue;
    const filter = exit;
    const verdict = filter ? services.call(filter, () => filter.run(services, entry) ?? false) : true;
    if (verdict === 'stop') break;
    // An exit that has failed is not called again.
    if (verdict === undefined) exit = undefined;
    if (verdict !== false) kept.push(entry);
  }
  return kept.slice(-(operands.number('LAST', 1) ?? kept.length));
}

/** The lines that a trace formatter exit gives for an entry, if one claims it. */
export function formatByExit(
  services: Services,
  trace: string,
  entry: TraceRecord,
): readonly string[] | undefined {
  for (const exit of services.registry.exits('trace-formatter').reverse()) {
    const lines =
      exit.trace.toUpperCase() === trace.toUpperCase()
        ? services.call(exit, () => exit.run(services, entry))
        : undefined;
    if (lines) return [lines].flat();
  }
  return undefined;
}
