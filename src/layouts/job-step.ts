import { byte, defineBlock, flag, half, pointer, pointer3, text } from './define.js';

export const Tiot = defineBlock(
  {
    name: 'TIOT',
    macro: 'IEFTIOT1',
    dsect: 'TIOT1',
    description: 'Task I/O table: the names of a step, followed by an entry for each DD',
    size: 0x18,
  },
  {
    jobName: text('TIOCNJOB', 0x00, 8, 'Job name'),
    stepName: text('TIOCSTEP', 0x08, 8, 'Step name'),
    procedureStepName: text('TIOCPSTP', 0x10, 8, 'Name of the step that called the procedure'),
  },
);

export const TiotEntry = defineBlock(
  { name: 'TIOENTRY', macro: 'IEFTIOT1', description: 'One DD statement of a step', size: 0x14 },
  {
    length: byte('TIOELNGH', 0x00, 'Length of the entry; zero ends the table'),
    status: byte('TIOESTTA', 0x01, 'Status'),
    kind: byte('TIOELINK', 0x03, 'Kind of data set'),
    terminal: flag('TIOTTERM', 0x03, 0x20, 'A terminal'),
    spooledInput: flag('TIOESYIN', 0x03, 0x04, 'Spooled input'),
    spooledOutput: flag('TIOESYOT', 0x03, 0x02, 'Spooled output'),
    ddName: text('TIOEDDNM', 0x04, 8, 'DD name'),
    fileControlBlock: pointer3('TIOEJFCB', 0x0c, 'The rest of the DD statement'),
    deviceStatus: byte('TIOESTTB', 0x10, 'Status of the device'),
    device: pointer3('TIOEFSRT', 0x11, 'The device'),
  },
);

export const Jscb = defineBlock(
  { name: 'JSCB', macro: 'IEZJSCB', dsect: 'IEZJSCB', description: 'Job step control block', size: 0x17c },
  {
    initiatorTask: pointer('JSCBTCBP', 0xd0, 'The initiator that started the step', 'TCB'),
    stepNumber: byte('JSCBSTEP', 0xe4, 'Number of the step'),
    options: byte('JSCBOPTS', 0xec, 'Options'),
    authorized: flag('JSCBAUTH', 0xec, 0x01, 'The step may use restricted services'),
    switches: byte('JSCBSWT1', 0xf3, 'Privileges'),
    bypassPasswords: flag('JSCBPASS', 0xf3, 0x80, 'It needs no passwords'),
    commandBlock: pointer('JSCBCSCB', 0x100, 'Block through which commands reach it'),
    jobControlTable: pointer('JSCBJCT', 0x104, 'Description of the job'),
    timeSharingBlock: pointer('JSCBPSCB', 0x108, 'Description of a time-sharing user; zero for a job'),
    asid: half('JSCBASID', 0x10c, 'Its address space'),
    subsystemBlock: pointer('JSCBSSIB', 0x13c, 'Identifies the job to the job entry subsystem'),
    active: pointer('JSCBACT', 0x15c, 'The JSCB now in effect', 'JSCB'),
    programName: text('JSCBPGMN', 0x168, 8, 'Program that the step runs'),
  },
);
