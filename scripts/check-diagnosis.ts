// Measures waitstate diagnose on generated incidents.
// Usage: npm run check:diagnosis -- [--count N] [--first SEED] [--kind NAME]
import { parseArgs } from 'node:util';
import { generateIncident } from '../src/search/incidents/index.js';
import { mark } from './checks/incidents.js';
import type { Marks } from './checks/incidents.js';

const LEAST_RIGHT = 0.95;
const MOST_WRONG = 0.01;

const { values } = parseArgs({
  options: {
    count: { type: 'string', default: '500' },
    first: { type: 'string', default: '1' },
    kind: { type: 'string' },
  },
});
type Result = Omit<Marks, 'dump' | 'diagnosis'> & { isHealthy: boolean };

const results: (Result & { kind: string })[] = [];
for (let seed = Number(values.first); results.length < Number(values.count); seed++) {
  const incident = generateIncident(seed, { kind: values.kind });
  const { kind, truth } = incident;
  const { diagnosis, right, wrongCause, accusesHealthy, rightCulprit } = await mark(incident);
  results.push({
    right,
    wrongCause,
    accusesHealthy,
    rightCulprit,
    kind,
    isHealthy: truth.symptom === 'healthy',
  });
  const { symptom, cause, summary } = diagnosis;
  if (!right || !rightCulprit) {
    console.log(
      `Seed ${seed}, ${kind}: ${truth.symptom} and ${truth.cause}, diagnosed as ${symptom} and ${cause}. ${summary}`,
    );
  }
}

const count = (key: keyof Result): number => results.filter((result) => result[key]).length;
console.log(`${results.length} incidents of ${new Set(results.map(({ kind }) => kind)).size} kinds`);
console.log(`Symptom and root cause right: ${count('right')}`);
console.log(`A wrong cause given: ${count('wrongCause')}`);
console.log(`The culprit's job right: ${count('rightCulprit')}`);
console.log(`Healthy systems accused: ${count('accusesHealthy')} of ${count('isHealthy')}`);
const passes =
  count('right') >= LEAST_RIGHT * results.length && count('wrongCause') < MOST_WRONG * results.length;
process.exitCode = passes && count('accusesHealthy') === 0 ? 0 : 1;
