import { byte, constant, defineBlock, flag, half, pointer, psw, text, word } from './define.js';

export const ProgramRequest = defineBlock(
  {
    name: 'PMWORK',
    macro: 'IEAVPMWA',
    description: "What the program manager keeps in its request block's work area. Our own offsets",
    size: 0x30,
  },
  {
    name: text('PMWNAME', 0x00, 8, 'The program asked for'),
    psw: psw('PMWPSW', 0x08, 'The state in which it is to start'),
    errorReturn: pointer('PMWERRET', 0x10, 'Where the caller wants to go if it cannot be had'),
    flags: byte('PMWFLAGS', 0x14, 'Kind of request'),
    load: flag('PMWLOAD', 0x14, 0x80, 'The program is only to be loaded'),
    replacesCaller: flag('PMWXCTL', 0x14, 0x40, "It takes over the caller's request block"),
    firstOfTask: flag('PMWATTCH', 0x14, 0x20, "It is a new subtask's first"),
    needsSaveArea: flag('PMWSAVE', 0x14, 0x10, 'That subtask is to be given a save area'),
    authorized: flag('PMWAUTH', 0x14, 0x08, 'The caller is authorized'),
    returnsErrors: flag('PMWERRF', 0x14, 0x04, 'A failure is to be returned, not abended'),
    failure: half('PMWCODE', 0x18, 'System completion code, if the request has failed'),
    reason: half('PMWRSN', 0x1a, 'The reason that goes with it'),
  },
);

export const DetachWork = defineBlock(
  {
    name: 'DTWORK',
    macro: 'IEAVDTWA',
    description: "What DETACH keeps in its request block's work area. Our own offsets",
    size: 0x0c,
  },
  {
    subtask: pointer('DTWTCB', 0x00, 'The subtask', 'TCB'),
    ended: word('DTWECB', 0x04, "ECB that the subtask's end posts"),
    ownersEcb: pointer('DTWUECB', 0x08, 'The ECB that ATTACH named', 'ECB'),
  },
);

export const QueueReport = defineBlock(
  {
    name: 'QVOD',
    macro: 'IEAVQVOD',
    description: "What the queue verifier found, in an SDWA's variable area. Our own offsets",
    size: 0x14,
  },
  {
    result: word('QVODRC', 0x00, 'Errors recorded, errors found, and return code, in the low three bytes'),
    header: pointer('QVODHDR', 0x04, 'The word at which the queue starts'),
    lastGood: pointer('QVODGOOD', 0x08, 'The last sound element, or zero'),
    badPointer: word('QVODBAD', 0x0c, 'What that element pointed to'),
  },
  {
    removed: constant('QVODREM', 0x04, 'Return code: an element with bad data was removed'),
    truncated: constant('QVODLOST', 0x08, 'Return code: the queue was cut short, and elements may be lost'),
  },
);
