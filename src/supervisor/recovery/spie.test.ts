import { expect, it } from 'vitest';
import { runMain } from '../programs/programs.fixture.js';

it('SPIE hears of storage that does not exist as a protection exception', () => {
  const body = "SPIE EXIT,(4); L 2,=A(X'700000'); TOUCH: L 2,0(,2); B FAIL; AFTER: LR 15,3; B DONE";
  const exit = 'EXIT: CLC 9(3,1),=AL3(TOUCH); BNER 14; LH 3,6(,1); MVC 9(3,1),=AL3(AFTER); BR 14';
  expect(runMain(body, exit).result).toBe(4);
});

it('an abend for such storage is placed at the instruction, and not before it', () => {
  expect(runMain("L 2,=A(X'700000'); L 2,0(,2)").eventsOf('abend')).toMatchObject([{ length: 0 }]);
});
