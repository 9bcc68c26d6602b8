import { unknownName } from '../../isa/nearest.js';
import { DEVICE_KINDS } from './devices.js';
import { Dice } from './dice.js';
import { FAILURES } from './failures.js';
import { HEALTHY } from './healthy.js';
import type { Incident, Level } from './incident.js';
import { LOOP_KINDS } from './loops.js';
import { OVERLAYS } from './overlays.js';
import { background } from './pieces.js';
import { Script } from './script.js';
import { WAITS } from './waits.js';

export type { GroundTruth, Incident, Level } from './incident.js';

const KINDS = [...HEALTHY, ...WAITS, ...LOOP_KINDS, ...OVERLAYS, ...DEVICE_KINDS, ...FAILURES];
const MOST_PROCESSORS = 4;

export const incidentKinds: readonly string[] = KINDS.map(({ name }) => name);

export interface IncidentOptions {
  /** By default, the seed chooses. */
  readonly level?: Level;
  readonly kind?: string;
}

/** The same seed and options always give the same incident. About one in five is a healthy system. */
export function generateIncident(seed: number, options: IncidentOptions = {}): Incident {
  const dice = new Dice(seed);
  const level = options.level ?? dice.pick<Level>([1, 2, 3]);
  const candidates = KINDS.filter((kind) =>
    options.kind === undefined ? kind.level <= level : kind.name === options.kind,
  );
  if (candidates.length === 0) throw unknownName('kind of incident', options.kind ?? '', incidentKinds);
  const kind = dice.pick(candidates);

  const script = new Script(
    dice,
    level,
    dice.between(kind.leastProcessors ?? 1, level === 1 ? 2 : MOST_PROCESSORS),
  );
  background(script);
  const { complaint, ...truth } = kind.write(script);
  return { seed, level, kind: kind.name, complaint, feature: script.feature(`Incident ${seed}`), truth };
}
