/** `subtask` is the address of its TCB. */
export type SubtaskEvent =
  | { kind: 'subtask-attached'; subtask: number; program: string }
  | { kind: 'subtask-detached'; subtask: number };
