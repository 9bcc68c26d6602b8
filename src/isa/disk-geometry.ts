/** Every disk is a 3350. */
export const Disk = { cylinders: 555, heads: 30, trackBytes: 19254, recordOverhead: 185 } as const;

export function blocksPerTrack(blockSize: number): number {
  return Math.floor(Disk.trackBytes / (blockSize + Disk.recordOverhead));
}

/** Records count from 1 on each track. */
export interface DiskAddress {
  readonly cylinder: number;
  readonly head: number;
  readonly record: number;
}

/** Where block number `block`, counted from 0, lies on a disk that is formatted with one block size. */
export function locateBlock(block: number, blockSize: number): DiskAddress {
  const perTrack = blocksPerTrack(blockSize);
  const track = Math.floor(block / perTrack);
  return {
    cylinder: Math.floor(track / Disk.heads),
    head: track % Disk.heads,
    record: (block % perTrack) + 1,
  };
}

/** The five bytes CCHHR that a search compares. A seek takes two zero bytes and the first four. */
export function encodeDiskAddress({ cylinder, head, record }: DiskAddress): Uint8Array {
  return Uint8Array.of(cylinder >>> 8, cylinder, head >>> 8, head, record);
}
