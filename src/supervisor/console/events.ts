export type ConsoleEvent =
  /** Queued for the console, which may show it later or never. `stable` has no clock value or address. */
  { kind: 'message'; text: string; stable?: string } | { kind: 'command'; text: string };
