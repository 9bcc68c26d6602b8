export type ProgramEvent =
  /** By LINK, LOAD or XCTL, or as a new subtask's first program. */
  | { kind: 'module-requested'; name: string }
  /** The task has stopped until a serially reusable module is free. */
  | { kind: 'module-wait'; name: string };
