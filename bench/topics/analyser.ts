/** The time to diagnose a dump of a whole 16 MB machine, beside the time to do no more than checksum it. */
import { createHash } from 'node:crypto';
import { dumpOf } from '../../scripts/checks/incidents.js';
import { Analysis, diagnose, Session } from '../../src/analyser/index.js';
import { createStandAloneDump, encodeDump, openDump } from '../../src/dump/index.js';
import { ADDRESS_SPACE_SIZE } from '../../src/isa/address.js';
import { generateIncident } from '../../src/search/incidents/index.js';
import { bestOf, secondsFor, type Figure } from '../measure.js';

/** The supervisor runs in 8 MB, so its dump is filled out with frames that it never used. */
function enlarged(file: Uint8Array): Uint8Array {
  const dump = openDump(file);
  const storage = new Uint8Array(ADDRESS_SPACE_SIZE).fill(0x40);
  for (const { space, address } of dump.locations())
    storage.set(dump.page(space, address)?.bytes ?? [], address);
  return encodeDump(
    createStandAloneDump({ ...dump, storage, keys: new Uint8Array(ADDRESS_SPACE_SIZE / 0x800) }),
  );
}

export async function* measure(): AsyncIterable<Figure> {
  const file = enlarged(await dumpOf(generateIncident(1, { kind: 'ENQ deadlock', level: 3 }).feature));
  yield { name: 'Size of the dump', value: file.length / 2 ** 20, unit: 'MB', atLeast: 16 };

  // Timed once only: a user's command starts cold.
  const first = secondsFor(() => {
    if (diagnose(new Analysis(openDump(file))).cause !== 'enq-deadlock')
      throw new Error('The diagnosis is wrong');
  });
  yield { name: 'Open and diagnose it', value: first, unit: 's', atMost: 2 };
  const search = (): unknown => new Session(openDump(file)).run("FIND C'NOWHERE' ABSOLUTE");
  yield { name: 'FIND through all of it', value: bestOf(() => secondsFor(search)), unit: 's' };
  const checksum = (): unknown => createHash('sha256').update(file).digest();
  yield { name: 'SHA-256 of it, for scale', value: bestOf(() => secondsFor(checksum)), unit: 's' };
}
