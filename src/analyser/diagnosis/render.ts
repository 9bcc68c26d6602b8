import { hex } from '../../isa/hex.js';
import { wrap } from '../format/printer.js';
import type { Diagnosis } from './finding.js';

const MOST_OTHERS = 10;

function section(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : ['', heading, ...lines.map((line) => `  ${line}`)];
}

export function diagnosisLines({
  symptom,
  cause,
  culprit,
  chain,
  evidence,
  summary,
  alsoFound,
}: Diagnosis): string[] {
  const { job, module, offset } = culprit;
  const blamed = [job && `job ${job}`, module && `${module}${offset === null ? '' : `+${hex(offset)}`}`]
    .filter(Boolean)
    .join(', ');
  return [
    ...wrap(summary),
    '',
    `Symptom  ${symptom}`,
    `Cause    ${cause}`,
    ...(blamed ? [`Culprit  ${blamed}`] : []),
    ...section(
      'Who waits for whom',
      chain.map(({ text }) => text),
    ),
    ...section(
      'Evidence',
      evidence.flatMap(({ text, subcommand }) => [...wrap(text), `    IPCS> ${subcommand}`]),
    ),
    ...section(
      'Also found',
      alsoFound.slice(0, MOST_OTHERS).flatMap((other) => wrap(other.summary)),
    ),
  ];
}
