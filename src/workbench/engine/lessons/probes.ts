import { svcName } from '../../../analyser/codes.js';
import { isProgramTask } from '../../../analyser/contention/claims.js';
import { instructionAt } from '../../../analyser/format/storage-lines.js';
import {
  diagnose,
  formatAbend,
  formatPlace,
  readAddressSpaces,
  readEnqResources,
  readLogrec,
  readMasterTrace,
  readProcessors,
  readTrace,
  readWaitGraph,
  taskState,
  where,
} from '../../../analyser/index.js';
import type { Analysis, Place, Processor, TaskState } from '../../../analyser/index.js';
import { formatAddress, formatWord } from '../../../analyser/location.js';
import { jobName } from '../../../analyser/readers/address-spaces.js';
import type { MachineCheck, SoftwareError } from '../../../analyser/readers/logrec.js';
import { printable } from '../../../isa/ebcdic.js';
import { hex, hexBytes } from '../../../isa/hex.js';
import { InputError } from '../../../isa/input-error.js';
import { unknownName } from '../../../isa/nearest.js';
import { isWait, pswAddress } from '../../../isa/psw.js';
import { Psa } from '../../../layouts/index.js';
import type { Examination } from '../examination.js';
import { codeAt } from '../views/code.js';

/** Something read from a dump. Its kind says which other spellings of it are right too. */
export interface Finding {
  readonly kind: 'address' | 'hex' | 'name' | 'abend';
  readonly text: string;
}

/** Undefined when the dump has no such thing. */
type Reader = (examination: Examination, argument: string) => string | number | undefined;

const WORD = 4;

const ACTIVITIES = {
  'no-work-wait': 'enabled wait',
  'enabled-wait': 'enabled wait',
  'disabled-wait': 'disabled wait',
  enabled: 'running enabled',
  disabled: 'running disabled',
};

const PROCESSOR_TESTS: Readonly<Record<string, (processor: Processor) => boolean>> = {
  waiting: ({ psw }) => isWait(psw),
  spinning: ({ status }) => status?.spin !== undefined,
  holding: ({ status }) => Boolean(status?.locksHeld.length),
  offline: ({ online }) => online === false,
};

const processor = ({ analysis }: Examination, number: string): Processor =>
  readProcessors(analysis)[parseInt(number, 10)];

function placeAt(examination: Examination, target: string): Place {
  const { address, space } = examination.locate(target);
  return where(examination.analysis, address, space.asid);
}

function bytesAt(examination: Examination, target: string): Uint8Array {
  const {
    address,
    space,
    length = WORD,
  } = examination.locate(`${target}${target.includes('LENGTH(') ? '' : ` LENGTH(${WORD})`}`);
  return examination.analysis.storage(space).readBytes(address, length);
}

function statesOfJobs(analysis: Analysis): { job: string; state: TaskState }[] {
  return readAddressSpaces(analysis).flatMap(({ job, tasks }) =>
    tasks.filter(isProgramTask).map((task) => ({ job, state: taskState(analysis, task) })),
  );
}

function stateOf({ analysis }: Examination, job: string): TaskState | undefined {
  return statesOfJobs(analysis).find((each) => each.job === job)?.state;
}

function firstError({ analysis }: Examination): SoftwareError | undefined {
  return readLogrec(analysis).find((record) => record.kind === 'software');
}

function machineCheck({ analysis }: Examination, severity: string): MachineCheck | undefined {
  return readLogrec(analysis)
    .filter((record) => record.kind === 'machine-check')
    .find(({ hard }) => hard === (severity === 'hard'));
}

const abends = ({ analysis }: Examination): { job: string; code: string }[] =>
  readMasterTrace(analysis).flatMap(({ text }) => {
    const [, job, code] = /^IEF450I (\S+) .*ABEND (S\w{3})/.exec(text) ?? [];
    return job ? [{ job, code }] : [];
  });

const ADDRESSES: Readonly<Record<string, Reader>> = {
  address: (examination, target) => examination.locate(target).address,
  'failing-instruction'({ analysis }) {
    const { programOldPsw, programLength } = Psa.at(analysis.storage(), 0);
    return pswAddress(programOldPsw) - programLength;
  },
  ecb(examination, job) {
    const state = stateOf(examination, job);
    return state?.kind === 'ecb' ? state.ecbs[0] : undefined;
  },
};

const HEX_VALUES: Readonly<Record<string, Reader>> = {
  offset: (examination, target) => placeAt(examination, target).offset,
  contents: (examination, target) => hexBytes(bytesAt(examination, target)),
  register(examination, argument) {
    const [register, number] = argument.split(' of CPU ');
    return formatWord(processor(examination, number).gr[Number(register)]);
  },
  'machine-check-byte': (examination, severity) =>
    machineCheck(examination, severity)?.code.toString(16).padStart(16, '0').slice(0, 2),
};

const NAMES: Readonly<Record<string, Reader>> = {
  module: (examination, target) => placeAt(examination, target).module,
  place: (examination, target) => formatPlace(placeAt(examination, target)),
  text: (examination, target) => printable(bytesAt(examination, target)).trim(),
  mnemonic(examination, target) {
    const { address, space } = examination.locate(target);
    return instructionAt(examination.analysis.storage(space), address)?.text.split(' ')[0];
  },
  activity: (examination, number) => ACTIVITIES[processor(examination, number).activity],
  processor: ({ analysis }, test) => readProcessors(analysis).find(PROCESSOR_TESTS[test])?.address,
  'job-on': (examination, number) =>
    jobName(examination.analysis, processor(examination, number).status?.asid),
  'lock-held-on': (examination, number) => processor(examination, number).status?.locksHeld[0],
  'job-waiting-for': ({ analysis }, kind) =>
    statesOfJobs(analysis).find(({ state }) => state.kind === kind)?.job,
  'resource-wanted-by'(examination, job) {
    const state = stateOf(examination, job);
    return state?.kind === 'enq' ? state.name.replace(/.*\//, '') : undefined;
  },
  'holder-of': ({ analysis }, name) =>
    jobName(
      analysis,
      readEnqResources(analysis)
        .find(({ minor }) => minor === name)
        ?.requests.find(({ owns }) => owns)?.asid,
    ),
  'job-abended-with': (examination, wanted) => abends(examination).find(({ code }) => code === wanted)?.job,
  'machine-check-processor': (examination, severity) => machineCheck(examination, severity)?.processor,
  'recorded-decision': (examination) => (firstError(examination)?.retried ? 'retry' : 'percolate'),
  'last-service': ({ analysis }) =>
    readTrace(analysis)
      .filter(({ type }) => type === 'SVC')
      .map(({ code }) => svcName(code))
      .at(-1),
  'service-after'(examination, target) {
    const { lines } = codeAt(examination, target);
    const call = lines
      .slice(lines.findIndex(({ isCurrent }) => isCurrent))
      .find(({ instruction }) => instruction.startsWith('SVC'));
    return call && svcName(Number(call.instruction.slice('SVC'.length)));
  },
  'role-of'({ analysis }, job) {
    const isAwaited = readWaitGraph(analysis).waits.some(({ owner }) => owner?.job === job);
    return isAwaited ? 'Others wait for it' : 'Nobody waits for it';
  },
  culprit: ({ analysis }) => diagnose(analysis).culprit.job ?? undefined,
};

const ABEND_CODES: Readonly<Record<string, Reader>> = {
  'abend-of': (examination, wanted) => abends(examination).find(({ job }) => job === wanted)?.code,
  'recorded-abend': (examination) => formatAbend(firstError(examination)?.error.completionCode ?? 0),
};

const KINDS = [
  { kind: 'address', readers: ADDRESSES, show: formatAddress },
  { kind: 'hex', readers: HEX_VALUES, show: hex },
  { kind: 'name', readers: NAMES, show: String },
  { kind: 'abend', readers: ABEND_CODES, show: String },
] as const;

/** Replaces each `{probe}` with what it finds, the innermost first. */
export function fillIn(examination: Examination, text: string): string {
  const filled = text.replace(/\{([^{}]+)\}/g, (_, call: string) => probe(examination, call).text);
  return filled === text ? text : fillIn(examination, filled);
}

/** Reads one thing from a dump. A call is a probe's name and its argument, or a literal in double quotes. */
export function probe(examination: Examination, call: string): Finding {
  if (call.startsWith('"')) return { kind: 'name', text: call.slice(1, -1) };
  const [name, ...argument] = fillIn(examination, call).split(' ');
  const found = KINDS.find(({ readers }) => Object.hasOwn(readers, name));
  if (!found)
    throw unknownName(
      'probe',
      name,
      KINDS.flatMap(({ readers }) => Object.keys(readers)),
    );
  const value = found.readers[name](examination, argument.join(' '));
  if (value === undefined) throw new InputError(`The lesson's dump has no answer to: ${call}`);
  return { kind: found.kind, text: typeof value === 'number' ? found.show(value) : value };
}
