/** The part of the comparison that needs no Hercules. Record it again after any change to how cases are drawn. */
export const SAMPLE_FILE = new URL('sample.txt', import.meta.url);
export const SAMPLE_SEEDS = [1001, 1002];
export const SAMPLE_SIZE = 2500;
