import { expect, it } from 'vitest';
import { dumpOf, mark } from '../scripts/checks/incidents.js';
import { Session } from '../src/analyser/index.js';
import { decodeDump } from '../src/dump/index.js';
import { generateIncident, incidentKinds } from '../src/search/incidents/index.js';

// One incident of each kind. npm run check:diagnosis measures 500.
it.each(incidentKinds.map((kind, index) => [kind, 1000 + index] as const))(
  'diagnoses: %s',
  async (kind, seed) => {
    const incident = generateIncident(seed, { kind });
    const { diagnosis, rightCulprit, dump } = await mark(incident);
    expect(diagnosis).toMatchObject({ symptom: incident.truth.symptom, cause: incident.truth.cause });
    expect(rightCulprit).toBe(true);

    const session = new Session(dump);
    expect(diagnosis.evidence).not.toEqual([]);
    for (const { subcommand } of diagnosis.evidence) {
      const { returnCode, text } = session.run(subcommand);
      expect(returnCode, `${subcommand}\n${text}`).toBeLessThan(8);
    }
  },
);

it('names the victim first, and ends the chain at the root', async () => {
  const incident = generateIncident(5, { kind: 'unposted ECB', level: 3 });
  const { chain } = new Session(decodeDump(await dumpOf(incident.feature))).run('DIAGNOSE').data;
  expect(incident.complaint).toContain(chain[0].waiter);
  expect(chain.slice(1).map(({ waiter }) => waiter)).toEqual(chain.slice(0, -1).map(({ owner }) => owner));
  expect(chain.at(-1)).toMatchObject({ waiter: incident.truth.culprits[0].job, owner: null });
});

it('gives the same incident for the same seed, and another for another', () => {
  expect(generateIncident(7)).toEqual(generateIncident(7));
  expect(generateIncident(7).feature).not.toEqual(generateIncident(8).feature);
});
