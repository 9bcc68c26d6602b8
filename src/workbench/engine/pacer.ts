import { InputError } from '../../isa/input-error.js';

/** Long enough to get on, short enough that the page's requests do not feel held up. */
const TURN_MS = 60;

export class Stopped extends InputError {
  constructor() {
    super('The run was stopped.');
  }
}

/** Shares the worker between one long job and the page's requests. */
export class Pacer {
  private isStopped = false;
  private turnEnds = performance.now() + TURN_MS;
  private wake?: () => void;

  /** `onPause` is called each time that the job is about to give way. */
  constructor(private readonly onPause: () => void) {}

  stop(): void {
    this.isStopped = true;
    this.wake?.();
  }

  /** Await this often. It throws once the job has been stopped. */
  async breathe(): Promise<void> {
    if (this.isStopped || performance.now() >= this.turnEnds) await this.rest(0);
  }

  async rest(milliseconds: number): Promise<void> {
    if (!this.isStopped) {
      this.onPause();
      await new Promise<void>((resolve) => setTimeout((this.wake = resolve), milliseconds));
    }
    if (this.isStopped) throw new Stopped();
    this.turnEnds = performance.now() + TURN_MS;
  }
}
