import type { Cause } from '../../analyser/index.js';
import type { IncidentKind } from './incident.js';
import { victims } from './pieces.js';
import type { Code } from './script.js';

const READ_A_RECORD: Code = {
  code: [' OPEN (DISK)', ' EXCP IOB', ' WAIT ECB=DONE', ' CLOSE (DISK)'],
  data: [
    'DISK DCB DDNAME=DISK,DSORG=PS,MACRF=E',
    "DONE DC F'0'",
    "IOB DC X'42000000',A(DONE,0,0,SEARCH,DISK,0,0)",
    "SEEK DC X'0000000001000001'",
    "SEARCH CCW X'31',SEEK+3,X'40',5",
    " CCW X'08',SEARCH,0,0",
    " CCW X'06',BUFFER,X'20',80",
    'BUFFER DS CL80',
  ],
};

function stuckDevice(
  name: string,
  cause: Cause,
  devices: readonly string[],
  fault: (device: string) => string,
  why: string,
): IncidentKind {
  return {
    name,
    level: 2,
    write(script) {
      const device = script.dice.pick(devices);
      script.given(`the DD "DISK" is on device ${device}`);
      script.when(fault(device));
      const behind = victims(script);
      const reader = script.submit([...behind.holds, READ_A_RECORD]);
      const victim = behind.submit() ?? reader;
      script.runFor(4, 40);
      const explanation = `${reader.job} waits for I/O on device ${device}, ${why}.`;
      return {
        symptom: 'enabled-wait',
        cause,
        culprits: [],
        explanation,
        complaint: `${victim.job} is hung.`,
      };
    },
  };
}

export const DEVICE_KINDS: readonly IncidentKind[] = [
  stuckDevice(
    'lost interruption',
    'lost-interrupt',
    ['250', '251'],
    (device) => `device ${device} loses its next interruption`,
    'whose interruption was lost',
  ),
  stuckDevice(
    'disk reserved elsewhere',
    'shared-device-reserved',
    ['260'],
    (device) => `another system reserves device ${device}`,
    'which another system has reserved',
  ),
  stuckDevice(
    'device not ready',
    'device-not-ready',
    ['250', '251'],
    (device) => `device ${device} is not ready`,
    'which is not ready',
  ),
];
