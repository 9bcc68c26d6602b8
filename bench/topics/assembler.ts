/** The cost of assembling must grow in proportion to the source. */
import { assemble, link } from '../../src/assembler/index.js';
import { bestOf, secondsFor, type Figure } from '../measure.js';

const SMALL = 10_000;
const LARGE = 100_000;

/** A subroutine with the usual mix: comments, macro calls, instructions, literals and data. */
function routine(number: number): string[] {
  return [
    `* Routine ${number}`,
    `S${number} SAVE (14,12)`,
    ' BALR 12,0',
    ' USING *,12',
    ` L 2,=F'${number}'`,
    ` MVC F${number},0(2)`,
    ` BNE S${number}X`,
    `S${number}X RETURN (14,12),RC=0`,
    `F${number} DC CL8'DATA',A(S${number})`,
    ' LTORG',
  ];
}

function secondsToBuild(lines: number): number {
  const routines = Array.from({ length: lines / routine(0).length }, (_, number) => routine(number));
  const source = ['BIG CSECT', ...routines.flat(), ' END'].join('\n');
  return bestOf(() =>
    secondsFor(() => {
      const { severity, module } = assemble(source);
      if (severity > 0) throw new Error('The benchmark source does not assemble cleanly');
      link([module], { name: 'BIG' });
    }),
  );
}

export function* measure(): Iterable<Figure> {
  const [small, large] = [SMALL, LARGE].map(secondsToBuild);
  yield { name: 'Assemble and link 10,000 lines', value: small, unit: 's' };
  yield { name: 'Assemble and link 100,000 lines', value: large, unit: 's' };
  yield { name: 'Cost of ten times the lines', value: large / small, unit: 'times', atMost: 15 };
}
