const LONGEST_PATTERN = 24;
/** Beyond this, the count depends on when the run was stopped, and says nothing about the program. */
const MOST_COUNTED = 9;

function repeatsAt(lines: readonly string[], start: number, period: number): number {
  let end = start + period;
  while (end < lines.length && lines[end] === lines[end - period]) end++;
  return end - start;
}

/** A table that has wrapped starts anywhere in a pattern, so the pattern is turned to a fixed starting point. */
function fixedRotation(pattern: readonly string[]): string[] {
  const rotations = pattern.map((_, index) => [...pattern.slice(index), ...pattern.slice(0, index)]);
  return rotations.reduce((best, rotation) => (rotation.join('\n') > best.join('\n') ? rotation : best));
}

/** Writes a run of lines that repeats three times or more just once. */
export function foldRepeats(lines: readonly string[], hasWrapped: boolean): string[] {
  const folded: string[] = [];
  for (let start = 0; start < lines.length;) {
    const periods = Array.from({ length: LONGEST_PATTERN }, (_, index) => index + 1);
    const period = periods.find((length) => repeatsAt(lines, start, length) >= 3 * length);
    if (period === undefined) {
      folded.push(lines[start++]);
      continue;
    }
    const covered = repeatsAt(lines, start, period);
    const times = Math.floor(covered / period);
    const isCut = hasWrapped && start === 0;
    const isCounted = times <= MOST_COUNTED && !isCut;
    const pattern = lines.slice(start, start + period);
    const what = period === 1 ? 'the entry above comes' : `the ${period} entries above come`;
    folded.push(
      ...(isCut ? fixedRotation(pattern) : pattern),
      `     (${what} ${isCounted ? times : 'many'} times)`,
    );
    start += isCounted ? times * period : covered;
  }
  return folded;
}
