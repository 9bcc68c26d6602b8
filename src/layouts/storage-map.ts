/** A range of virtual addresses; `end` is just past it. */
export interface StorageArea {
  readonly start: number;
  readonly end: number;
}

/** How every address space is laid out. The private area and the LSQA differ from one to the next. */
export const storageMap = {
  nucleus: { start: 0x001000, end: 0x0a0000 },
  region: { start: 0x0a0000, end: 0x980000 },
  lsqa: { start: 0x980000, end: 0xa00000 },
  csa: { start: 0xa00000, end: 0xf00000 },
  sqa: { start: 0xf00000, end: 0x1000000 },
} as const satisfies Record<string, StorageArea>;

export function isWithin(area: StorageArea, address: number): boolean {
  return address >= area.start && address < area.end;
}

export function isPrivateAddress(address: number): boolean {
  return address >= storageMap.region.start && address < storageMap.lsqa.end;
}
