import { readProcessors, type Analysis, type Symptom } from '../../../analyser/index.js';
import type { Inline } from '../../protocol/activities.js';
import { parseInline } from '../lessons/markup.js';

/** The survey with which MVS Diagnostic Techniques begins every problem. It is the same for every incident. */
const SURVEY = [
  'Start outside the machine. Read the [console](console) from the top, and ask what is running (`D A,L`) and what is waiting for the operator (`D R,L`). No answer is an answer too.',
  'Take a dump, and read each [PSW](processors). Is the wait bit on? Is the processor enabled? Does it hold a lock, or spin for one?',
  'Look for an earlier error in [LOGREC](logrec), and then at the end of the [trace table](trace): what was the last real work, and how long ago?',
];

const EXPLAIN_EVERY_JOB =
  'Account for every job. [SUMMARY](<analyser SUMMARY>) says what each task is doing. A timer will end by itself; not every wait will.';
const FOLLOW_THE_CHAIN =
  'Follow the waits. [ANALYZE](<analyser ANALYZE>) lists the owner of each thing that is waited for. Go from owner to owner until you come to one that waits for no other job, or back to where you began.';

/** After the survey the method branches by symptom, so these say more. */
const BY_SYMPTOM: Readonly<Record<Symptom, readonly string[]>> = {
  'disabled-wait': [
    'A processor is in a disabled wait. Decide whether the supervisor loaded that PSW on purpose: is its address a short code that [STATUS](<analyser STATUS>) can explain?',
    'If not, the PSW came from storage. Compare the new PSWs in [low storage](<blocks PSA>) with each other, and look at the [bytes around them](<storage 58.>) for a pattern. If it was loaded on purpose, [LOGREC](logrec) or the console says why.',
  ],
  'disabled-loop': [
    'A processor is looping disabled. Press Step a few times to see the extent of the loop, and find its module in [Code](code).',
    'A processor in the lock manager, IEAVELK, is a victim: its register 11 points to the lockword, which names the holder or else is damaged. A processor that never gets past one interruption has a bad new PSW in [low storage](<blocks PSA>).',
  ],
  'enabled-loop': [
    'Something is looping enabled. In the [trace table](trace), find the entries that repeat, and whose they are.',
    'Timer interruptions in a small range of addresses mean a plain loop: read it in [Code](code). A repeating program check, SRB or I/O request is a loop of another kind.',
  ],
  'enabled-wait': [
    EXPLAIN_EVERY_JOB,
    FOLLOW_THE_CHAIN,
    'Ask why that last one is stuck: an ECB, a reply, a device, or an earlier error in [LOGREC](logrec) after which it kept what it held.',
  ],
  abend: [
    'A job has ended abnormally. The [console](console) has its completion code: `S0C` codes are program checks, other `S` codes are refusals by the system, and `U` codes are the choice of the program.',
    'Find the error in [LOGREC](logrec) or as a PGM or ABEND entry in the [trace table](trace). If there are several, the first is the one that matters. Was the hardware to blame?',
  ],
  degraded: [
    'The system is still working, so look for what it has lost. [STATUS](<analyser STATUS>) shows whether every processor is still online.',
    'The [console](console) and [LOGREC](logrec) report failed hardware and shortages of storage.',
  ],
  healthy: [
    EXPLAIN_EVERY_JOB,
    FOLLOW_THE_CHAIN,
    'Press Run a few times, take another dump, and compare. If every job is getting on, or waits for something that will come, then nothing is wrong.',
  ],
};

/** Hints about low storage lead to the processor that is in trouble. */
export function hintsFor(analysis: Analysis, symptom: Symptom): Inline[][] {
  const troubled =
    readProcessors(analysis).find(({ activity }) => activity.startsWith('disabled'))?.address ?? 0;
  return [...SURVEY, ...BY_SYMPTOM[symptom]].map((hint) =>
    parseInline(hint.replace(/blocks PSA|storage 58\./g, `$& CPU(${troubled})`)),
  );
}
