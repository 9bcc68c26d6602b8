import {
  formatAbend,
  readProcessors,
  where,
  type Analysis,
  type Processor,
  type Space,
} from '../../../analyser/index.js';
import { formatAddress, formatWord } from '../../../analyser/location.js';
import { jobName } from '../../../analyser/readers/address-spaces.js';
import { describeActivity } from '../../../analyser/reports/status.js';
import { isWait, pswAddress, type Psw } from '../../../isa/psw.js';
import type { Fact, PanelProcessor, ProcessorDetail } from '../../protocol/views.js';
import { blockLink, codeLink, describePlace, pointee } from './links.js';

const MODES = { task: 'a task', srb: 'an SRB', wait: 'none', supervisor: 'the supervisor' };
const SPINS = { lock: 'for a lock', signal: 'for an answer to a signal', intersect: 'for the dispatcher' };

function placeOf(analysis: Analysis, psw: Psw, asid?: number): string {
  return isWait(psw) ? '' : describePlace(where(analysis, pswAddress(psw), asid));
}

function doing(analysis: Analysis, { psw, status, online }: Processor): string {
  if (online === false) return 'offline';
  const job = status?.mode === 'task' || status?.mode === 'srb' ? jobName(analysis, status.asid) : undefined;
  return isWait(psw) ? '' : [job, placeOf(analysis, psw, status?.asid)].filter(Boolean).join(' in ');
}

export function panelOf(analysis: Analysis): PanelProcessor[] {
  return readProcessors(analysis).map((processor) => {
    const { address, state, psw } = processor;
    return { address, state, psw, doing: doing(analysis, processor) };
  });
}

function registerFacts(analysis: Analysis, registers: readonly number[], space: Space): Fact[] {
  return registers.map((value, number) => {
    const { place, link } = pointee(analysis, value, space);
    return { label: `R${number}`, value: formatWord(value), note: place, link };
  });
}

function pswFact(analysis: Analysis, psw: Psw, space: Space): Fact {
  const place = placeOf(analysis, psw, space.asid);
  const link = isWait(psw) ? undefined : codeLink(pswAddress(psw), space);
  return { label: 'Running in', value: isWait(psw) ? 'nothing' : place || 'no known module', link };
}

function statusFacts(analysis: Analysis, { address, status }: Processor): Fact[] {
  if (!status) return [];
  const { mode, asid, ascb, task, locksHeld, superBits, spin } = status;
  const job = jobName(analysis, asid);
  return [
    {
      label: 'Job',
      value: mode === 'wait' ? 'none' : (job ?? 'none'),
      note: 'From PSAAOLD',
      link: job && mode !== 'wait' ? blockLink('ASCB', ascb, { asid }) : undefined,
    },
    {
      label: 'Work',
      value: mode === 'task' ? `task ${formatAddress(task)}` : MODES[mode],
      note: 'From PSATOLD',
      link: mode === 'task' ? blockLink('TCB', task, { asid }) : undefined,
    },
    { label: 'Locks held', value: locksHeld.join(' ') || 'none', note: 'From PSAHLHI' },
    { label: 'Spinning', value: spin ? SPINS[spin] : 'no', note: 'From LCCASPIN' },
    {
      label: 'Super bits',
      value: superBits.join(' ') || 'none',
      note: 'From PSASUPER: the parts of the supervisor that are in control',
    },
    { label: 'Low storage', value: 'PSA', link: { view: 'blocks', target: `PSA CPU(${address})` } },
  ];
}

/** A dump that was taken for an error has the error's PSW and registers, which matter more than the dumper's. */
function errorDetail(analysis: Analysis): ProcessorDetail[] {
  const { error, asid, job } = analysis.dump;
  if (!error?.psw) return [];
  return [
    {
      name: 'At the error',
      summary: error.completionCode === 0 ? '' : `abend ${formatAbend(error.completionCode)}`,
      psw: error.psw,
      facts: [pswFact(analysis, error.psw, { asid }), ...(job ? [{ label: 'Job', value: job }] : [])],
      registers: registerFacts(analysis, error.gr ?? [], { asid }),
    },
  ];
}

export function processorDetails(analysis: Analysis): ProcessorDetail[] {
  const processors = readProcessors(analysis).map((processor): ProcessorDetail => {
    const { address, psw, gr, status } = processor;
    const space = { asid: status?.asid, processor: address };
    return {
      name: `CPU ${address}`,
      summary: describeActivity(processor),
      psw,
      facts: [pswFact(analysis, psw, space), ...statusFacts(analysis, processor)],
      registers: registerFacts(analysis, gr, space),
    };
  });
  return [...errorDetail(analysis), ...processors];
}
