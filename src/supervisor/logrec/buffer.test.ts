import { expect, it } from 'vitest';
import { RecordHeader, Sdwa, SoftwareRecord } from '../../layouts/index.js';
import { logrecRecords } from '../index.js';
import { retryingExit, runProgram } from '../recovery/recovery.fixture.js';

/** Twenty recorded errors, each with its number in a variable area of that many bytes. */
function recordErrors() {
  const body = `
         MODESET KEY=ZERO,MODE=SUP
         LR    10,12
         DROP  12
         USING TEST,10
         LA    8,20
         SETLOCK OBTAIN,TYPE=SALLOC,MODE=UNCOND,RELATED=X
         SETFRR A,FRRAD=AFRR,WRKREGS=(2,3)
AGAIN    DC    H'0'
RETRY    BCT   8,AGAIN
         SETFRR D,WRKREGS=(2,3)
         SETLOCK RELEASE,TYPE=SALLOC,RELATED=X`;
  const fill = `         MVC   SDWAURAL-SDWA(1,1),SDWAGRSV+35-SDWA(1)
         MVC   SDWAVRA-SDWA(1,1),SDWAGRSV+35-SDWA(1)`;
  const data = `AFRR     DC    A(FRR)${retryingExit('FRR', ',RECORD=YES', fill)}`;
  return logrecRecords(runProgram(body, data, { authorized: true, processor: 0 }).machine);
}

const VARIABLE_AREA = SoftwareRecord.size + Sdwa.fields.variableArea.offset;
const ERROR_ID_LENGTH = 10;

it('writes each record whole, cut to its variable area, and counts those that had no room', () => {
  const records = recordErrors();
  const lost = records.filter(([type]) => type === RecordHeader.constants.lostRecords.value);
  const kept = records.filter(([type]) => type === RecordHeader.constants.programCheck.value);
  expect(kept.length).toBeGreaterThanOrEqual(8);
  expect(kept.length + lost.reduce((total, record) => total + record[RecordHeader.size], 0)).toBe(20);
  expect(kept.slice(0, 8).map((record) => record[VARIABLE_AREA])).toEqual([20, 19, 18, 17, 16, 15, 14, 13]);
  for (const record of kept)
    expect(record.length).toBe(VARIABLE_AREA + record[VARIABLE_AREA] + ERROR_ID_LENGTH);
});

it('wraps round the buffer without losing a record, when the recording task can keep up', () => {
  const body = `
         ESTAE EXIT,RECORD=YES
         LA    8,20
AGAIN    ABEND 1
RETRY    BCT   8,AGAIN`;
  const records = logrecRecords(runProgram(body, retryingExit('EXIT')).machine);
  const sequences = records.map((record) => record[record.length - ERROR_ID_LENGTH + 1]);
  expect(sequences).toEqual(Array.from({ length: 20 }, (_, index) => index + 1));
});
