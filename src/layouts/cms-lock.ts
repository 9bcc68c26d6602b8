import { defineBlock, pointer, text, word, type View } from './define.js';

export const CmsLock = defineBlock(
  { name: 'CMSLOCK', macro: 'IEAVCMSL', description: 'A cross memory services lock in IEAVESLA', size: 0x10 },
  {
    holder: word('CMSLWORD', 0x00, "The lockword: the holder's ASCB, or 0"),
    firstWaiter: pointer('CMSLSUSP', 0x04, 'The newest ASCB or SSRB on its suspend queue'),
    name: text('CMSLNAME', 0x08, 8, 'Its name'),
  },
);

export type CmsLockView = View<typeof CmsLock>;
