/** Ends an assist, and the system with it, in a coded wait. Stores made before it stay made. */
export class WaitStateRequest {
  constructor(readonly code: number) {}
}
