import { formatPsw, isWait } from '../../isa/psw.js';
import type { Analysis } from '../analysis.js';
import { isProgramTask } from '../contention/claims.js';
import { describeWait, pathsFrom, readWaitGraph } from '../contention/wait-graph.js';
import type { Wait } from '../contention/wait-graph.js';
import { taskUnit } from '../contention/work-unit.js';
import { inWords, plural } from '../format/printer.js';
import { readAddressSpaces } from '../readers/address-spaces.js';
import { readLogrec } from '../readers/logrec.js';
import { liveProcessors } from '../readers/processors.js';
import { describeState, taskState } from '../readers/task-state.js';
import { describeActivity } from '../reports/status.js';
import { ABEND_EXAMINERS } from './abends.js';
import { DEVICE_EXAMINERS } from './devices.js';
import { capitalise, SYMPTOMS } from './finding.js';
import type { Diagnosis, Evidence, Finding, Symptom } from './finding.js';
import { LOOP_EXAMINERS } from './loops.js';
import { OVERLAY_EXAMINERS } from './overlays.js';
import { PROCESSOR_EXAMINERS, processorSymptom } from './processors.js';
import { SHORTAGE_EXAMINERS } from './shortages.js';
import { WAIT_EXAMINERS } from './waits.js';

/** Where two findings are about one unit of work, the earlier examiner's goes deeper. */
const EXAMINERS = [
  ...OVERLAY_EXAMINERS,
  ...PROCESSOR_EXAMINERS,
  ...DEVICE_EXAMINERS,
  ...SHORTAGE_EXAMINERS,
  ...LOOP_EXAMINERS,
  ...WAIT_EXAMINERS,
  ...ABEND_EXAMINERS,
];
const MOST_NAMED = 5;

const gravity = (symptom: Symptom): number => -Object.keys(SYMPTOMS).indexOf(symptom);
const graver = (a: Symptom, b: Symptom): Symptom => (gravity(a) >= gravity(b) ? a : b);

interface Placed extends Finding {
  /** For each unit that is held up by this one, its waits, the longest first. */
  readonly paths: readonly (readonly Wait[])[];
}

/** Finds whom a finding holds up. Victims can make it graver than it is in itself. */
function place(analysis: Analysis, finding: Finding): Placed {
  const { waits } = readWaitGraph(analysis);
  const inTail = new Set(finding.tail?.map(({ waiter }) => waiter.id));
  const victims = [...new Set(waits.map(({ waiter }) => waiter.id))].filter(
    (id) => id !== finding.root && !inTail.has(id),
  );
  const reaches = (path: readonly Wait[]): readonly Wait[] =>
    path.slice(
      0,
      path.findIndex(({ owner }) => owner?.id === finding.root || inTail.has(owner?.id ?? '')) + 1,
    );
  const paths =
    finding.root === undefined
      ? []
      : victims
          .map((id) => reaches(pathsFrom(waits, id).get(finding.root ?? '') ?? []))
          .filter((path) => path.length > 0);
  const spinners = liveProcessors(analysis).filter(
    (processor) => processor.status?.spin && processorSymptom(analysis, processor),
  );
  const stopsProcessor = paths.some(([{ waiter }]) =>
    spinners.some(({ address }) => address === waiter.processor),
  );
  const symptom =
    paths.length === 0
      ? finding.symptom
      : graver(finding.symptom, stopsProcessor ? 'disabled-loop' : 'enabled-wait');
  return { ...finding, symptom, paths: paths.sort((a, b) => b.length - a.length) };
}

/** The one whose removal frees the rest: a finding about a victim is dropped, and so is a second about one unit. */
function rank({ dump }: Analysis, findings: readonly Placed[]): Placed[] {
  const victims = new Set(findings.flatMap(({ paths }) => paths.map(([{ waiter }]) => waiter.id)));
  const roots = findings.filter(
    ({ root, cause }, index) =>
      root === undefined ||
      (findings.findIndex((other) => other.root === root) === index &&
        !(cause === 'unknown' && victims.has(root))),
  );
  const known = ({ cause }: Finding): number => (cause === 'unknown' ? 0 : 1);
  // A dump that was taken for an error is about that error, whatever else is wrong.
  const isReason = ({ isCurrentError }: Finding): number =>
    isCurrentError && dump.asid !== undefined ? 1 : 0;
  const ranked = roots.toSorted(
    (a, b) =>
      isReason(b) - isReason(a) ||
      gravity(b.symptom) - gravity(a.symptom) ||
      known(b) - known(a) ||
      b.paths.length - a.paths.length,
  );

  // Errors that have no explanation of their own usually follow from an overlay.
  const [first] = ranked;
  const overlay = ranked.find(({ cause }) => cause.startsWith('overlaid'));
  if (!first?.mayBeSecondary || !overlay || overlay === first) return ranked;
  const effect = first.sentences[0].replace(/, and the dump does not show why\.$/, '.');
  const merged = {
    ...overlay,
    symptom: first.symptom,
    abend: first.abend,
    sentences: [effect, ...overlay.sentences],
    evidence: [...overlay.evidence, ...first.evidence],
  };
  return [merged, ...ranked.filter((finding) => finding !== first && finding !== overlay)];
}

function processorEvidence(analysis: Analysis): Evidence[] {
  return liveProcessors(analysis).map((processor) => ({
    text: `CPU ${processor.address} is ${describeActivity(processor)}.`,
    subcommand: `STATUS CPU(${processor.address})`,
  }));
}

function healthy(analysis: Analysis): Finding {
  const tasks = readAddressSpaces(analysis)
    .flatMap((space) => space.tasks)
    .filter(isProgramTask);
  const doings = tasks.map(
    (task) =>
      `${taskUnit(analysis, task.asid, task.address).name} ${describeState(taskState(analysis, task))}`,
  );
  const records = readLogrec(analysis).length;
  return {
    symptom: 'healthy',
    cause: 'none',
    sentences: [
      analysis.dump.asid === undefined
        ? 'Nothing is wrong.'
        : 'Nothing is wrong in the address spaces that were dumped.',
      tasks.length === 0
        ? 'The system has no work to do, and the timer entries in its trace are housekeeping.'
        : 'Each job is making progress, or waits for something that will come.',
    ],
    evidence: [
      ...processorEvidence(analysis),
      {
        text: tasks.length === 0 ? 'No job is running.' : `${inWords(doings.slice(0, MOST_NAMED))}.`,
        subcommand: 'SUMMARY JOBSUMMARY',
      },
      ...(records > 0
        ? [
            {
              text: `LOGREC has ${plural(records, 'record')}, of errors that the system has outlived.`,
              subcommand: 'VERBEXIT EREP',
            },
          ]
        : []),
    ],
  };
}

/** Health is a claim too, and needs the whole system to have been seen. */
function noFinding(analysis: Analysis): Finding {
  const { dump } = analysis;
  const processors = liveProcessors(analysis);
  const { damage } = analysis.collect(() => readWaitGraph(analysis));
  if (analysis.anchors.cvt !== undefined && dump.warnings.length === 0 && damage.length === 0)
    return healthy(analysis);
  const isWaiting = processors.length > 0 && processors.every(({ psw }) => isWait(psw));
  const reason = dump.warnings.at(0) ?? damage.at(0)?.message ?? '';
  const snap = dump.error?.psw
    ? [
        {
          text: `The PSW was ${formatPsw(dump.error.psw)}, with no completion code.`,
          subcommand: 'STATUS FAILDATA',
        },
      ]
    : [];
  return {
    symptom: isWaiting ? 'enabled-wait' : 'degraded',
    cause: 'unknown',
    sentences: ['The dump does not hold enough of the system to say whether anything is wrong.', reason],
    evidence: [
      ...snap,
      ...processorEvidence(analysis),
      { text: 'What there is of the system can be seen here.', subcommand: 'STATUS' },
    ],
  };
}

function victimSentence({ paths }: Placed): string[] {
  const names = [...new Set(paths.map(([{ waiter }]) => waiter.name))];
  const shown =
    names.length > MOST_NAMED ? [...names.slice(0, MOST_NAMED), `${names.length - MOST_NAMED} more`] : names;
  return names.length === 0
    ? []
    : [`${capitalise(inWords(shown))} ${names.length === 1 ? 'is' : 'are'} held up behind this.`];
}

/** The tail of a lockout starts where the victims' path joins it. */
function chainOf({ paths, tail = [] }: Placed): Wait[] {
  const path = paths.at(0) ?? [];
  const joinsAt = Math.max(
    0,
    tail.findIndex(({ waiter }) => waiter.id === path.at(-1)?.owner?.id),
  );
  return [...path, ...tail.slice(joinsAt), ...tail.slice(0, joinsAt)];
}

/** Names the symptom and the root cause, by the method of Diagnostic Techniques, from the dump alone. */
export function diagnose(analysis: Analysis): Diagnosis {
  return analysis.quietly(() => {
    // A real system's queues are not laid out as this supervisor's are.
    const examiners = analysis.dump.kind === 'listing' ? ABEND_EXAMINERS : EXAMINERS;
    const findings = examiners.flatMap(
      (examine) => analysis.attempt('Part of the diagnosis', () => examine(analysis)) ?? [],
    );
    const [main = { ...noFinding(analysis), paths: [] }, ...others] = rank(
      analysis,
      findings.map((finding) => place(analysis, finding)),
    );
    const chain = chainOf(main);
    const joined = main.paths.length > 0 && !main.evidence.some(({ subcommand }) => subcommand === 'ANALYZE');
    return {
      symptom: main.symptom,
      cause: main.cause,
      culprit: main.culprit ?? { job: null, module: null, offset: null },
      chain: chain.map((wait) => ({
        waiter: wait.waiter.name,
        job: wait.waiter.job ?? null,
        resource: wait.resource,
        owner: wait.owner?.name ?? null,
        text: describeWait(wait),
      })),
      evidence: [
        ...main.evidence,
        ...(joined ? [{ text: 'The chain of waiters leads here.', subcommand: 'ANALYZE' }] : []),
      ],
      summary: [...main.sentences, ...victimSentence(main)].join(' ').trim(),
      abend: main.abend ?? null,
      alsoFound: others.map(({ symptom, cause, sentences }) => ({ symptom, cause, summary: sentences[0] })),
    };
  });
}
