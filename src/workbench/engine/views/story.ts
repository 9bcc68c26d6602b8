import { formatAbend } from '../../../analyser/index.js';
import { hex } from '../../../isa/hex.js';
import { describeProgramCode } from '../../../isa/program-codes.js';
import type { Mark } from '../../protocol/views.js';
import type { Happening } from '../time/recording.js';

type Told = Pick<Mark, 'kind' | 'label' | 'to'>;

const note = (label: string): Told => ({ kind: 'note', label });
const error = (label: string): Told => ({ kind: 'error', label });

const LOCK_TROUBLE: Readonly<Record<string, string>> = {
  spinning: 'spins for',
  suspended: 'is suspended for',
};
/** These only repeat that a job has started or ended. */
const JOB_MESSAGE = /^IEF(403|404|142|450)I /;
const DECISIONS = { retry: 'retries', percolate: 'percolates', failed: 'itself fails' };

/** What the timeline says of a happening. Most are routine, and it says nothing. */
export function tell(happening: Happening): Told | undefined {
  switch (happening.kind) {
    case 'fault':
      return { kind: 'fault', label: `Fault: ${happening.description}` };
    case 'halt':
      return happening.how
        ? error(`The processor is ${happening.how === 'disabled wait' ? 'in a ' : ''}${happening.how}`)
        : undefined;
    case 'signal':
      return {
        kind: 'signal',
        label: `${happening.order.replace('-', ' ')} to CPU ${happening.to}`,
        to: happening.to,
      };
    case 'job-started':
      return note(`${happening.name} starts, to run ${happening.program}`);
    case 'job-ended':
      return note(
        `${happening.name} ends with ${happening.abend ? `abend ${happening.abend}` : `return code ${happening.returnCode}`}`,
      );
    case 'message':
      return JOB_MESSAGE.test(happening.text) ? undefined : note(`Message: ${happening.text}`);
    case 'command':
      return note(`Command: ${happening.text}`);
    case 'lock':
      return happening.action in LOCK_TROUBLE
        ? note(`${happening.job} ${LOCK_TROUBLE[happening.action]} the ${happening.lock} lock`)
        : undefined;
    case 'enq': {
      const verb = { obtained: 'obtains', waiting: 'waits for', released: 'releases' }[happening.action];
      return note(`${happening.requester.job} ${verb} ENQ ${happening.major}/${happening.minor}`);
    }
    case 'program-check':
      return error(`Program check in ${happening.job}: ${describeProgramCode(happening.code)}`);
    case 'abend':
      return error(`Abend ${formatAbend(happening.completionCode)} in ${happening.job}`);
    case 'recovery-decided':
      return note(`The ${happening.type} of ${happening.job} ${DECISIONS[happening.decision]}`);
    case 'machine-check':
      return error(`A ${happening.severity} machine check`);
    case 'acr':
      return happening.phase === 'switched'
        ? undefined
        : note(`ACR for CPU ${happening.failed} is ${happening.phase}`);
    case 'system-stopped':
      return error(`The system stops itself with wait code ${hex(happening.waitCode, 3)}`);
    default:
      return undefined;
  }
}
