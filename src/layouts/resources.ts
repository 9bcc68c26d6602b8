import { byte, bytes, constant, defineBlock, flag, half, pointer, text } from './define.js';

export const MajorQcb = defineBlock(
  {
    name: 'MAJ',
    macro: 'IHAQCB',
    dsect: 'QCB',
    description: 'Major queue control block: the resources that share a queue name',
    size: 0x18,
  },
  {
    next: pointer('MAJNMAJ', 0x00, 'Next queue name', 'MAJ'),
    previous: pointer('MAJPMAJ', 0x04, 'Previous queue name', 'MAJ'),
    firstMinor: pointer('MAJFMIN', 0x08, 'First resource', 'MIN'),
    lastMinor: pointer('MAJLMIN', 0x0c, 'Last resource', 'MIN'),
    name: text('MAJNAME', 0x10, 8, 'The queue name'),
  },
);

/** The name is `nameLength` bytes long, so the block is longer than `size`. */
export const MinorQcb = defineBlock(
  {
    name: 'MIN',
    macro: 'IHAQCB',
    description: 'Minor queue control block: one resource that ENQ serialises',
    size: 0x15,
  },
  {
    next: pointer('MINNMIN', 0x00, 'Next resource with this queue name', 'MIN'),
    previous: pointer('MINPMIN', 0x04, 'Previous one', 'MIN'),
    firstRequest: pointer('MINFQEL', 0x08, 'Oldest request: an owner', 'QEL'),
    lastRequest: pointer('MINLQEL', 0x0c, 'Newest request', 'QEL'),
    nameLength: byte('MINNAMEL', 0x10, 'Length of the resource name'),
    flags: byte('MINFLGS', 0x11, 'Scope'),
    system: flag('MINSYS', 0x11, 0x80, 'Known throughout the system'),
    systems: flag('MINSYSS', 0x11, 0x40, 'Known to every system that shares the device'),
    step: flag('MINSTEP', 0x11, 0x20, 'Known only in one address space'),
    closed: flag('MINNOENQ', 0x11, 0x10, 'Damaged: no more requests are taken'),
    asid: half('MINASID', 0x12, 'That address space'),
    name: bytes('MINNAME', 0x14, 1, 'First byte of the resource name'),
  },
);

export const Qel = defineBlock(
  {
    name: 'QEL',
    macro: 'IHAQEL',
    description: "Queue element: one task's request for a resource",
    size: 0x20,
  },
  {
    next: pointer('QELNQEL', 0x00, 'Next newer request', 'QEL'),
    previous: pointer('QELPQEL', 0x04, 'Next older request', 'QEL'),
    task: pointer('QELTCB', 0x08, 'The task', 'TCB'),
    flags: byte('QELQFLGS', 0x0c, 'What it asked for'),
    shared: flag('QELSHARE', 0x0c, 0x80, 'Shared use, not exclusive'),
    mustComplete: flag('QELMC', 0x0c, 0x40, 'Step-must-complete'),
    list: flag('QELLIST', 0x0c, 0x20, 'It is one of several in a request'),
    reserve: flag('QELRESV', 0x0c, 0x10, 'A device reservation'),
    authorized: flag('QELAUTH', 0x0c, 0x08, 'The caller was authorized'),
    madeWhileAbending: flag('QELTCBFA', 0x0c, 0x04, 'The task was abending'),
    requestFlags: byte('QELLFLGS', 0x0d, 'State of the request'),
    posted: flag('QELPOST', 0x0d, 0x80, 'The task has been told that it has the resource'),
    usesEcb: flag('QELECBF', 0x0d, 0x40, 'It is told through an ECB'),
    asid: half('QELASID', 0x0e, "The task's address space"),
    waiter: pointer('QELSVRB', 0x10, 'The request block that waits, or the ECB', 'RB'),
    listCount: half('QELLCNT', 0x14, 'Resources in the request'),
    waitCount: half('QELWCNT', 0x16, 'Those not yet granted'),
    device: pointer('QELUCB', 0x18, 'The device, for a RESERVE', 'UCB'),
  },
);

/** The prefix exists only before the first entry. A RESERVE entry is followed by one more word. */
export const EnqEntry = defineBlock(
  {
    name: 'PEL',
    macro: 'IHAPEL',
    description: 'One resource in the parameter list of ENQ, DEQ or RESERVE',
    size: 0x0c,
    prefixSize: 0x08,
  },
  {
    taskBeforeEcb: pointer('PELTCB', -0x08, 'The other task, when an ECB is given too', 'TCB'),
    taskOrEcb: pointer('PELECB', -0x04, 'The ECB or, if there is none, the other task'),
    listFlags: byte('PELLAST', 0x00, 'About the list'),
    last: flag('PELEOL', 0x00, 0x80, 'This is the last entry'),
    oldForm: flag('PELIGNOR', 0x00, 0x40, 'The two flags below do not apply'),
    generic: flag('PELGEN', 0x00, 0x02, 'DEQ: every resource with this queue name'),
    otherTask: flag('PELTCBF', 0x00, 0x01, 'The request is for another task'),
    nameLength: byte('PELMILEN', 0x01, 'Length of the resource name; zero if its first byte says'),
    options: byte('PELFLAG', 0x02, 'Options, with the RET code in the low three bits'),
    shared: flag('PELSHR', 0x02, 0x80, 'Shared use, not exclusive'),
    system: flag('PELSCPE1', 0x02, 0x40, 'Scope SYSTEM or, with the reserve bit, SYSTEMS'),
    systemMustComplete: flag('PELSYSMC', 0x02, 0x20, 'SMC=SYSTEM'),
    stepMustComplete: flag('PELSTPMC', 0x02, 0x10, 'SMC=STEP or RMC=STEP'),
    reserve: flag('PELSCPE2', 0x02, 0x08, 'Alone: a device reservation'),
    returnCode: byte('PELRET', 0x03, 'The answer for this resource'),
    queueName: pointer('PELMAJA', 0x04, 'The eight-byte queue name'),
    resourceName: pointer('PELMINA', 0x08, 'The resource name'),
  },
  {
    returnMask: constant('PELRETM', 0x07, 'The bits of PELFLAG that give RET'),
    have: constant('PELHAVE', 0x01, 'RET=HAVE'),
    change: constant('PELCHNG', 0x02, 'RET=CHNG'),
    use: constant('PELUSE', 0x03, 'RET=USE'),
    ecb: constant('PELECBR', 0x04, 'ECB='),
    test: constant('PELTEST', 0x07, 'RET=TEST'),
  },
);
