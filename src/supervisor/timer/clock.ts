export const MICROSECONDS_PER_SECOND = 1_000_000;
export const MICROSECONDS_PER_MILLISECOND = 1000;
/** Bit 51 of the time-of-day clock counts microseconds. */
const MICROSECOND_SHIFT = 12n;

export function clockUnits(microseconds: number): bigint {
  return BigInt(Math.round(microseconds)) << MICROSECOND_SHIFT;
}

export function microsecondsIn(units: bigint): number {
  return Number(units >> MICROSECOND_SHIFT);
}

/** The CPU timer's value when nothing is being timed: about 208 days. */
export const UNTIMED = (1n << 56n) - 1n;
