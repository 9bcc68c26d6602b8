import { isProgramTask } from '../../../analyser/contention/claims.js';
import {
  describeState,
  readAddressSpaces,
  taskState,
  where,
  type Analysis,
} from '../../../analyser/index.js';
import { formatAddress } from '../../../analyser/location.js';
import { ADDRESS_MASK } from '../../../isa/address.js';
import type { Verdict } from '../../protocol/activities.js';
import type { Examination } from '../examination.js';
import { describePlace } from '../views/links.js';
import type { Marking } from './lesson-file.js';
import { parseInline, plain } from './markup.js';
import { fillIn, probe, type Finding } from './probes.js';

const LONGEST_ADDRESS_DIGITS = 8;

/** The digits of `1A`, `+1A`, `X'1A'`, `0x1a` or `1A.`, with any blanks between them. */
function hexDigits(text: string): string | undefined {
  return /^\+?(?:X'|0X)?([0-9A-F]+)['.]?$/.exec(text.toUpperCase().replace(/\s/g, ''))?.[1];
}

/** The one spelling that all the right ways to write an answer share. */
function canonical(kind: Finding['kind'], text: string): string | undefined {
  if (kind === 'name') return text.toUpperCase().replace(/^\s*CPU|[^A-Z0-9@#$]/g, '');
  if (kind === 'abend') return text.toUpperCase().replace(/^\s*S|\s/g, '');
  const digits = hexDigits(text);
  if (digits === undefined) return undefined;
  const value = BigInt(`0x${digits}`);
  // The first byte of a word that holds an address is used for other things.
  return (
    kind === 'address' && digits.length <= LONGEST_ADDRESS_DIGITS ? value & BigInt(ADDRESS_MASK) : value
  ).toString(16);
}

/** What the dump says about a wrong answer, when that is a job or an address. */
function aboutGuess(analysis: Analysis, { kind }: Finding, guess: string): string | undefined {
  const spelt = canonical(kind, guess);
  if (spelt === undefined) return 'The answer is in hex: the digits 0 to 9 and A to F.';
  if (kind === 'address') {
    const place = where(analysis, parseInt(spelt, 16));
    return `In this dump, ${formatAddress(place.address)} is ${describePlace(place) || `in ${place.area}`}.`;
  }
  const space = readAddressSpaces(analysis).find(({ job }) => job === spelt);
  const task = space?.tasks.find(isProgramTask);
  return task && `In this dump, ${space?.job} ${describeState(taskState(analysis, task))}.`;
}

export function markAnswer(
  examination: Examination,
  { answer, right, mistakes, hint }: Marking,
  guess: string,
): Verdict {
  const truth = probe(examination, answer);
  const spelt = canonical(truth.kind, guess);
  const matches = ({ text }: Finding): boolean =>
    spelt !== undefined && spelt === canonical(truth.kind, text);
  const say = (text: string): Verdict['explanation'] => parseInline(fillIn(examination, text));
  if (matches(truth)) return { isRight: true, explanation: say(right) };

  const mistake = mistakes.find(({ when }) => matches(probe(examination, when)));
  if (mistake) return { isRight: false, explanation: say(mistake.say) };
  const about = aboutGuess(examination.analysis, truth, guess);
  return { isRight: false, explanation: [...(about ? [plain(`${about} `)] : []), ...say(hint)] };
}
