import { Ascb, Asxb, Dqe, Lda, Pqe, Spqe, Tcb } from '../layouts/index.js';
import type { Fault } from './fault.js';
import { follow } from './follow.js';

/**
 * Marks all of a job's free private storage as in use, just as if something had obtained it. The next GETMAIN
 * fails, and so does the request for an SDWA, which sends the ESTAE exit in with 12 in register 0.
 */
export function usePrivateStorageUp(job: string): Fault {
  return {
    description: `the private storage of job ${job} is used up`,
    strike({ locate }) {
      const { memory, address } = locate(`ASCB(${job})`);
      const space = Ascb.at(memory, address);
      const runsOfPages = follow(Asxb.at(memory, space.asxb).firstTask, (each) => Tcb.at(memory, each))
        .flatMap((task) => follow(task.subpools, (each) => Spqe.at(memory, each)))
        .filter((subpool) => !subpool.shared)
        .flatMap((subpool) => follow(subpool.firstBlock, (each) => Dqe.at(memory, each)));
      for (const run of runsOfPages) run.firstFree = 0;
      Pqe.at(memory, Lda.at(memory, space.localData).region).firstFree = 0;
    },
  };
}
