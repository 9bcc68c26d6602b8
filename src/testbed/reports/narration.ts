import { svcName } from '../../analyser/codes.js';
import { hex } from '../../isa/hex.js';
import { describeProgramCode } from '../../isa/program-codes.js';
import { formatPsw, pswAddress } from '../../isa/psw.js';
import { abendName, type SystemEvent } from '../../supervisor/index.js';
import { labelledName, stableName, type Symbols } from './symbols.js';

const ORIGIN_FIELDS = ['kind', 'time', 'processor', 'job', 'asid', 'task'];

function plainly(event: SystemEvent): string {
  const details = Object.entries(event)
    .filter(
      ([name, value]) => !ORIGIN_FIELDS.includes(name) && value !== undefined && typeof value !== 'object',
    )
    .map(([name, value]) => `${name}=${String(value)}`);
  return [event.kind.replaceAll('-', ' '), ...details].join(' ');
}

/** One event in words. */
export function narrate(event: SystemEvent, symbols: Symbols): string {
  const at = (address: number): string => labelledName(symbols.at(address, event.asid));
  const before = (address: number): string => stableName(symbols.before(address, event.asid));
  switch (event.kind) {
    case 'dispatch':
      return event.work === 'wait'
        ? 'no work: wait'
        : `dispatch ${event.work.replace('-', ' ')} at ${at(event.at)}`;
    case 'svc':
      return `${svcName(event.number)} from ${before(event.at)}`;
    case 'svc-return':
      return `${svcName(event.number)} returns, R15 ${hex(event.r15, 8)}`;
    case 'lock':
      return `${event.lock} lock ${event.action}, from ${before(event.caller)}`;
    case 'signal':
      return `signal processor ${event.to}: ${event.order.replace('-', ' ')}`;
    case 'program-check':
      return `program check (${describeProgramCode(event.code)}) at ${at(event.at - event.length)}`;
    case 'page-fault':
      return `page fault on ${hex(event.address, 6)} at ${at(event.at)}`;
    case 'wait':
      return `wait for ${event.count} of ECB ${event.ecbs.map((ecb) => hex(ecb, 6)).join(', ')}`;
    case 'post':
      return `post ECB ${hex(event.ecb, 6)}${event.woke ? ', which ends a wait' : ''}`;
    case 'storage':
      return `${event.length} bytes ${event.action} at ${hex(event.address, 6)} in subpool ${event.subpool}`;
    case 'enq':
      return `resource ${event.major.trim()}/${event.minor.trim()} ${event.action}: job ${event.requester.job}`;
    case 'program-loaded':
      return `program ${event.name} loaded at ${hex(event.address, 6)}`;
    case 'message':
      return `message: ${event.text}`;
    case 'abend':
      return `abend ${abendName(event.completionCode)} (${event.cause}) in ${at(pswAddress(event.psw))}, PSW ${formatPsw(event.psw)}`;
    case 'recovery-entered':
      return `${event.type} ${at(event.routine)} entered${event.sdwa ? '' : ' with no SDWA'}`;
    case 'recovery-decided':
      return `${event.type} ${at(event.routine)}: ${event.decision}${event.retryAddress === undefined ? '' : ` at ${at(event.retryAddress)}`}`;
    default:
      return plainly(event);
  }
}
