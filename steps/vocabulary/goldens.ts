import { decodeDump } from '../../src/dump/index.js';
import { EVIDENCE, renderEvidence, type Evidence, type Form } from '../../src/testbed/reports/evidence.js';
import { golden, type Topic } from '../step.js';
import type { World } from '../world.js';

function compare(world: World, title: string, skipBecause: string | undefined, render: () => string): void {
  if (skipBecause === undefined) return world.goldens.check(title, render());
  world.goldens.reserve(title);
  world.skip(skipBecause);
}

function compareEvidence(world: World, evidence: Evidence, form: Form): void {
  const { skipGoldens, skipWholeSystemGoldens } = world.settings;
  compare(world, form === 'raw' ? `raw ${evidence}` : evidence, skipGoldens ?? skipWholeSystemGoldens, () => {
    const taken = evidence === 'dump' && world.lastDump ? decodeDump(world.lastDump) : undefined;
    return renderEvidence(world.system.live, evidence, form, taken);
  });
}

const SUBJECTS: Readonly<Record<Evidence, string>> = {
  'trace table': 'The system trace as it stands.',
  'LOGREC buffer': 'The error records in storage.',
  dump: "The operator's last stand-alone dump or, without one, the system as it stands.",
  console: 'Every line so far.',
};

export const goldens: Topic = {
  title: 'Goldens',
  steps: [
    golden(
      'the history of job {string} matches its golden',
      {
        description:
          "What the job's own code did: its calls, errors and recovery. This golden holds under every seed.",
        example: 'the history of job "PAY1" matches its golden',
      },
      (world, name) => {
        const { system, settings } = world;
        compare(world, `history of ${system.job(name).name}`, settings.skipGoldens, () =>
          system.history(name),
        );
      },
    ),
    ...EVIDENCE.flatMap((evidence) => {
      const words = evidence.replace('LOGREC', 'LOGREC/logrec');
      return [
        golden(
          `the ${words} matches its golden`,
          { description: SUBJECTS[evidence], example: `the ${evidence} matches its golden` },
          (world) => compareEvidence(world, evidence, 'symbolic'),
        ),
        golden(
          `the raw ${words} matches its golden`,
          {
            description: 'The same with real addresses and times, which move between releases.',
            example: `the raw ${evidence} matches its golden`,
          },
          (world) => compareEvidence(world, evidence, 'raw'),
        ),
      ];
    }),
  ],
};
