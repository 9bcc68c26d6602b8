export type ConsoleEvent =
  /** Queued for the console, which may show it later or never. */
  { kind: 'message'; text: string } | { kind: 'command'; text: string };
