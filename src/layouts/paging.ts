import { byte, constant, defineBlock, flag, half, pointer, word, type View } from './define.js';

export const PageControlBlock = defineBlock(
  {
    name: 'PCB',
    macro: 'IHAPCB',
    description:
      'Page control block: one transfer of a page, or one unit of work waiting for a page. Our own offsets',
    size: 0x20,
  },
  {
    next: pointer('PCBFQP', 0x00, 'The next on the paging queue', 'PCB'),
    space: pointer('PCBASCB', 0x04, 'The address space that wants the page, or whose page it is', 'ASCB'),
    page: pointer('PCBVBN', 0x08, "The page's virtual address"),
    frame: half('PCBRBN', 0x0c, 'The frame that is being read or written'),
    reading: flag('PCBIN', 0x0e, 0x80, 'A page-in is in progress'),
    writing: flag('PCBOUT', 0x0e, 0x40, 'A page-out is in progress'),
    deferred: flag('PCBDEFER', 0x0e, 0x20, 'It is waiting for any frame to become free'),
    abandoned: flag('PCBFREAL', 0x0e, 0x10, 'The page has been freed: only its frame remains to be released'),
    waiterKind: byte('PCBWTYPE', 0x0f, 'What kind of work is waiting, if any'),
    task: pointer('PCBTCB', 0x10, 'The task that is waiting', 'TCB'),
    waiterSpace: pointer('PCBHOME', 0x14, 'The home address space of the work that is waiting', 'ASCB'),
    waiter: pointer('PCBSRB', 0x1c, "That task's RB, or the SSRB that is waiting"),
  },
  {
    nobody: constant('PCBNOWT', 0, 'Nothing is waiting'),
    unlockedTask: constant('PCBTASK', 1, "A task, whose RB's wait count has been raised"),
    lockedTask: constant('PCBLOCKD', 2, 'A task that holds the local lock'),
    srb: constant('PCBSSRB', 3, 'An SRB'),
  },
);

export const AuxiliaryStorageTable = defineBlock(
  {
    name: 'ASMVT',
    macro: 'ILRASMVT',
    description: "The auxiliary storage manager's anchors. Our own offsets",
    size: 0x10,
  },
  {
    received: word('ASMIORQR', 0x00, 'How many transfers have been asked for'),
    completed: word('ASMIORQC', 0x04, 'How many have finished'),
    common: pointer('ASMCOMDS', 0x08, 'The page data set for common storage', 'PARTE'),
    local: pointer('ASMLOCDS', 0x0c, 'The page data set for private storage', 'PARTE'),
  },
);

export const PageDataSet = defineBlock(
  {
    name: 'PARTE',
    macro: 'ILRPARTE',
    description: 'A page data set. Our own offsets, but for the flag',
    size: 0x10,
  },
  {
    device: half('PAREDEV', 0x00, "Its device's address"),
    slotCount: half('PARESZSL', 0x02, 'How many slots it has, each for one page'),
    freeSlots: half('PARESLTA', 0x04, 'How many are free'),
    lastSlot: half('PARELAST', 0x06, 'The slot that was last given out'),
    unusable: flag('PAREDSBD', 0x0a, 0x04, 'An I/O error has made it unusable'),
    slotMap: pointer('PAREPATP', 0x0c, 'One bit for each slot, on while the slot is taken'),
  },
);

export const ResourceManagerTable = defineBlock(
  {
    name: 'RMCT',
    macro: 'IRARMCT',
    description: "The system resources manager's view of the system. Our own offsets",
    size: 8,
  },
  {
    auxiliaryShortage: flag('RMCTASMS', 0, 0x80, 'Most of the local page slots are taken'),
    pageableShortage: flag('RMCTFIXS', 0, 0x40, 'Most of the frames are fixed'),
    calmLooks: byte('RMCTCALM', 1, 'For how many of its intervals no jobs have competed'),
    swappedOut: half('RMCTOUT', 2, 'How many address spaces are swapped out'),
    stealsSeen: word('RMCTSTL', 4, "The count of stolen frames at SRM's last look"),
  },
);

export type PageControlBlockView = View<typeof PageControlBlock>;
export type PageDataSetView = View<typeof PageDataSet>;
