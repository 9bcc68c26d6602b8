/** `device` is a unit name, such as '250'. */
export type IoEvent =
  | { kind: 'io'; action: 'started' | 'retried' | 'purged'; device: string }
  | { kind: 'io-ended'; device: string; code: number; unitStatus: number; channelStatus: number }
  | { kind: 'appendage'; exit: 'startIo' | 'channelEnd' | 'abnormalEnd'; device: string; code: number };
