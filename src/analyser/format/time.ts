const MICROSECOND_SHIFT = 12n;
const MILLISECONDS_FROM_1900_TO_1970 = 2_208_988_800_000;

/** Bit 51 of the time-of-day clock counts microseconds since 1900. */
export const microsecondsOf = (clock: bigint): number => Number(clock >> MICROSECOND_SHIFT);

/** `1985-06-01 08:00:00.123456` */
export function formatClock(clock: bigint): string {
  const microseconds = microsecondsOf(clock);
  const date = new Date(Math.floor(microseconds / 1000) - MILLISECONDS_FROM_1900_TO_1970);
  return `${date.toISOString().slice(0, 19).replace('T', ' ')}.${String(microseconds % 1e6).padStart(6, '0')}`;
}

export const formatSeconds = (microseconds: number): string => `${(microseconds / 1e6).toFixed(1)} seconds`;
