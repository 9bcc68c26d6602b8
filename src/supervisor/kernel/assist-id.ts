const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** The operand of an assist instruction: a hash of its name, so it is the same in every release. */
export function assistId(name: string): number {
  let hash = FNV_OFFSET;
  for (const letter of name) hash = Math.imul(hash ^ letter.charCodeAt(0), FNV_PRIME);
  return hash >>> 0;
}
