import { diagnose } from '../diagnosis/diagnose.js';
import { diagnosisLines } from '../diagnosis/render.js';
import { analyze } from '../reports/analyze.js';
import { componentTrace } from '../reports/component-trace.js';
import { status } from '../reports/status.js';
import { select, summary } from '../reports/summary.js';
import { gtfTrace } from '../reports/gtf-trace.js';
import { systemTrace } from '../reports/system-trace.js';
import { ascbExit, controlBlockStatus, formatControlBlock, tcbExit, whereIs } from './control-blocks.js';
import { find } from './find.js';
import { helpFor } from './help.js';
import { list } from './list.js';
import { runChain } from './run-chain.js';
import type { Subcommand } from './subcommand.js';
import { dropSymbols, equate, listSymbols, setDefaults } from './symbols.js';
import { verbExit } from './verb-exit.js';

const diagnoseDump: Subcommand = {
  name: 'DIAGNOSE',
  summary: 'Say what is wrong and why, as waitstate diagnose does',
  example: 'DIAGNOSE',
  run(services) {
    const diagnosis = diagnose(services.analysis);
    services.printAll(diagnosisLines(diagnosis));
    return diagnosis;
  },
};

/** In the order in which a dump is usually read. */
export const SUBCOMMANDS: readonly Subcommand[] = [
  status,
  summary,
  select,
  systemTrace,
  gtfTrace,
  analyze,
  verbExit,
  list,
  whereIs,
  find,
  formatControlBlock,
  controlBlockStatus,
  runChain,
  ascbExit,
  tcbExit,
  componentTrace,
  equate,
  listSymbols,
  dropSymbols,
  setDefaults,
  diagnoseDump,
  helpFor(() => SUBCOMMANDS),
];
