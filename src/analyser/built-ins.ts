import { CLAIM_READERS } from './contention/claims.js';
import { BLOCK_EXITS } from './exits/block-exits.js';
import type { Customisation, Exit } from './exits/types.js';
import { builtInModels } from './format/model.js';
import { readMasterTrace } from './readers/console.js';
import { LOGREC_VERBS } from './reports/logrec.js';
import { RECOVERY_EXITS } from './reports/recovery.js';
import { STORAGE_VERBS } from './reports/storage-managers.js';
import { SYSTEM_VERBS } from './reports/verbs.js';

/** The last letter of a message's identifier says whether the operator must act. */
const NEEDS_ACTION = /^[A-Z]{3}\d{3}[ADEW]$/;

const consoleTrace: Exit = {
  kind: 'component-trace',
  name: 'CONSOLE',
  description: 'Messages and commands, by message identifier',
  run: ({ analysis }) =>
    readMasterTrace(analysis).map(({ time, job, text, bytes }) => {
      const type = /[A-Z]{3}\d{3}[A-Z]/.exec(text)?.[0] ?? 'TEXT';
      return {
        type,
        bytes,
        description: `${time} ${job.padEnd(8)} ${text}`,
        exception: NEEDS_ACTION.test(type),
      };
    }),
};

/** The analyser's own reports, registered just as a user's are. */
export function builtIns(): Customisation {
  const contention = Object.entries(CLAIM_READERS).map(([name, read]): Exit => ({
    kind: 'analyze',
    name,
    run: ({ analysis }) => read(analysis),
  }));
  return {
    models: builtInModels(),
    exits: [
      ...BLOCK_EXITS,
      ...contention,
      ...LOGREC_VERBS,
      ...SYSTEM_VERBS,
      ...STORAGE_VERBS,
      ...RECOVERY_EXITS,
      consoleTrace,
    ],
  };
}
