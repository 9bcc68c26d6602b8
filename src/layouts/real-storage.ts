import { byte, defineBlock, flag, half, pointer, pointer3, word, type View } from './define.js';

export const SegmentTableEntry = defineBlock(
  { name: 'SGTE', macro: 'IHASGTE', description: 'A segment table entry, for 64K of addresses', size: 4 },
  {
    whole: word('SGTSTE', 0, 'The whole entry'),
    length: byte('SGTPTL', 0, 'The length of the page table, in its first four bits'),
    pageTable: pointer3('SGTORG', 1, 'The real address of the page table, with flags in its last three bits'),
    invalid: flag('SGTPAM', 3, 0x01, 'The segment has no page table'),
  },
);

export const PageTableEntry = defineBlock(
  { name: 'PGTE', macro: 'IHAPGTE', description: 'A page table entry, for 4K of addresses', size: 2 },
  {
    whole: half('PGTREAL', 0, "The frame's number, in the first twelve bits"),
    invalid: flag('PGTPVM', 1, 0x08, 'The page is not in real storage'),
    obtained: flag('PGTPAM', 1, 0x01, 'GETMAIN has given the page out'),
  },
);

export const ExternalPageTableEntry = defineBlock(
  {
    name: 'XPTE',
    macro: 'IHAXPTE',
    description: 'What is known of a page while it has no frame. Sixteen follow each page table',
    size: 4,
  },
  {
    key: byte('XPTPROT', 0, 'Its storage key and fetch protection bit'),
    inTransit: flag('XPTIO', 1, 0x80, 'It is being read or written'),
    slot: half('XPTSLOT', 2, 'Its slot on a page data set, or 0'),
  },
);

export const PageFrame = defineBlock(
  { name: 'PFTE', macro: 'IHAPFTE', description: 'A page frame table entry: one 4K frame', size: 0x10 },
  {
    asid: half('PFTASID', 0x00, "The address space of its page, or X'FFFF' for common storage"),
    page: half('PFTVBN', 0x02, "Its page's virtual address, divided by 4K"),
    fixCount: half('PFTFXCT', 0x04, 'How many times it is fixed'),
    nextAvailable: half('PFTFQPTR', 0x06, 'The next frame on the available queue, or 0'),
    available: flag('PFTONAVQ', 0x0c, 0x80, 'It is on the available queue'),
    goingOffline: flag('PFTOFINT', 0x0c, 0x04, 'It goes offline when it is freed'),
    offline: flag('PFTOFFLN', 0x0d, 0x40, 'It is offline'),
  },
);

export const PageVectorTable = defineBlock(
  {
    name: 'PVT',
    macro: 'IHAPVT',
    description: "The real storage manager's anchors and counts. The offsets are this supervisor's own",
    size: 0x100,
  },
  {
    availableCount: half('PVTAFC', 0x02, 'How many frames are available'),
    firstAvailable: half('PVTAFQF', 0x04, 'The first frame on the available queue, or 0'),
    frameCount: half('PVTPOOL', 0x06, 'How many frames the machine has'),
    stealCursor: half('PVTSTCUR', 0x08, 'The frame that page stealing looked at last'),
    frameTable: pointer('PVTPFTP', 0x0c, 'The page frame table', 'PFTE'),
    firstRequest: pointer('PVTCIOQF', 0x10, 'The paging queue, for common and private pages alike', 'PCB'),
    stolen: word('PVTNPSTL', 0x14, 'How many frames have been stolen'),
    deferrals: word('PVTDFRS', 0x18, 'How many page faults have had to wait for a frame'),
  },
);

export type PageTableEntryView = View<typeof PageTableEntry>;
export type ExternalPageTableEntryView = View<typeof ExternalPageTableEntry>;
export type PageFrameView = View<typeof PageFrame>;
