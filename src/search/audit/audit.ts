import { toAddress } from '../../isa/address.js';
import { isWait, pswAddress } from '../../isa/psw.js';
import type { Processor } from '../../machine/index.js';
import { abendName, type SystemEvent } from '../../supervisor/index.js';
import { isCommonSubpool } from '../../supervisor/storage/subpools.js';
import type { EventOf } from '../../testbed/event-log.js';
import type { LiveSystem, Unsubscribe } from '../../testbed/live-system.js';
import { currentJob, whereProcessorIs } from '../../testbed/reports/processors.js';
import { Symbols, type NamedAddress } from '../../testbed/reports/symbols.js';
import { newestFrr, psaOf } from '../processor-state.js';
import * as explain from './explanations.js';
import { Ledger, overlaps, SDWA, type Extent, type HeldBlock } from './ledger.js';
import type { Ending, Problem } from './problem.js';

const Svc = { abend: 13, deq: 48 } as const;
const BAD_FREEMAIN = /^S[3A](05|0A|78)$/;
const ALREADY_ENQUEUED = 'S138';
/** An SVC under a lock, a misuse of SETLOCK, and an SRB's return with a lock. */
const LOCK_IN_THE_WAY = ['S0F8', 'S073', 'S066'];
/** After so many retries in a row, a run that never ends is blamed on them. */
const MANY_RETRIES = 20;
/** Only the latest FREEMAINs are likely to be repeated. */
const FREES_REMEMBERED = 32;

/** A recovery routine of the job's own that has been entered and has not yet answered. */
interface Entry {
  readonly task: number;
  readonly routine: number;
  readonly sdwa?: HeldBlock;
  readonly hasSdwa: boolean;
  /** We made it fail. */
  readonly isStruck?: boolean;
}

/** Follows one job's events, and judges what its own code did. Fields are replaced, never changed. */
export class Audit {
  ledger = new Ledger();
  /** How the job step task ended, once it has. */
  programEnd?: 'returned' | 'abended';
  retries = 0;
  /** How many errors in a row have come at one instruction with the same registers. */
  repeats = 0;
  private problems: readonly Problem[] = [];
  private entries: readonly Entry[] = [];
  private calls: ReadonlyMap<number, { number: number; site?: NamedAddress }> = new Map();
  private freed: readonly Extent[] = [];
  private lastSystemBlock?: HeldBlock;
  private lastSite?: NamedAddress;
  private lastWait?: NamedAddress;
  private lastRetrier?: NamedAddress;
  private lastError = '';
  private expectsAbend = false;
  private wasRetryRefused = false;

  constructor(
    private readonly live: LiveSystem,
    readonly job: string,
  ) {}

  copy(): Audit {
    return Object.assign(new Audit(this.live, this.job), this, { ledger: this.ledger.copy() });
  }

  /** Audits whatever the system does from now on. */
  follow(): Unsubscribe {
    const noteFault = (): void => {
      this.expectsAbend = true;
      this.entries = this.entries.map((entry) => ({ ...entry, isStruck: true }));
    };
    const unlisten = this.live.listen((event) => this.note(event));
    const unobserve = this.live.machine.observe({
      interruption: (cpu, kind, code) => void (kind === 'svc' && code !== Svc.abend && this.lookForFrr(cpu)),
    });
    this.live.faultListeners.add(noteFault);
    return () => {
      unobserve();
      unlisten();
      this.live.faultListeners.delete(noteFault);
    };
  }

  isRecovering(task: number): boolean {
    return this.entries.some((entry) => entry.task === task);
  }

  verdict(ending: Ending): Problem[] {
    if (ending !== 'ended') return [...this.problems, ...this.whyStuck(ending)];
    const returned = this.programEnd === 'returned';
    const leaks = this.ledger.blocks.filter(({ subpool }) => returned || isCommonSubpool(subpool));
    return [...this.problems, ...leaks.map((block) => explain.storageLeaked(block, this.wasRetryRefused))];
  }

  private whyStuck(ending: Ending): Problem[] {
    if (ending === 'loop' && this.retries >= MANY_RETRIES) return [explain.retryLoop(this.lastRetrier)];
    const { live, ledger } = this;
    const busy = live.machine.processors.filter((cpu) => cpu.state === 'operating' && !isWait(cpu.psw));
    const places = busy.map((cpu) => whereProcessorIs(live, cpu));
    return [
      ...ledger.locks.map((held) => explain.lockLeftHeld(held, 'the job hangs')),
      ...ledger.enqs.map((held) => explain.enqLeftHeld(held, 'the job hangs')),
      ending === 'wait'
        ? explain.stuckInWait(this.lastWait)
        : explain.stuckInLoop(places.find((place) => place?.isSystem === false) ?? places[0]),
    ];
  }

  private report(problem: Problem): void {
    const isSame = ({ kind, subject, cause }: Problem): boolean =>
      kind === problem.kind && subject === problem.subject && cause?.offset === problem.cause?.offset;
    if (!this.problems.some(isSame)) this.problems = [...this.problems, problem];
  }

  /** Names an address if it lies in a user's program. With `isPast`, it points just past the instruction meant. */
  private own(word: number, asid: number, isPast = false): NamedAddress | undefined {
    const address = toAddress(word) - Number(isPast);
    const isOwn = this.live.record.loaded.some(
      (copy) =>
        (copy.asid ?? asid) === asid && address >= copy.address && address < copy.address + copy.length,
    );
    if (!isOwn) return undefined;
    const symbols = new Symbols(this.live);
    return isPast ? symbols.before(word, asid) : symbols.at(word, asid);
  }

  private note(event: SystemEvent): void {
    if (event.kind === 'enq') return this.noteEnq(event);
    if (event.kind === 'lock') return this.noteLock(event);
    if (event.kind === 'storage') return this.noteStorage(event);
    if (event.job !== this.job) return;
    if (event.kind === 'svc') this.noteCall(event);
    else if (event.kind === 'program-check') this.lastSite = this.own(event.at, event.asid, true);
    else if (event.kind === 'wait') this.lastWait = this.calls.get(event.task)?.site ?? this.lastWait;
    else if (event.kind === 'abend') this.noteAbend(event);
    else if (event.kind === 'recovery-entered') this.noteEntry(event);
    else if (event.kind === 'recovery-decided') this.noteDecision(event);
    else if (event.kind === 'task-ended') this.noteTaskEnd(event);
  }

  private noteCall({ number, at, asid, task }: EventOf<'svc'>): void {
    const site = this.own(at, asid, true);
    this.calls = new Map(this.calls).set(task, { number, site });
    this.lastSite = site ?? this.lastSite;
  }

  /** The SVC handler empties the stack before it leaves any event, so this looks as the interruption is taken. */
  private lookForFrr(cpu: Processor): void {
    const frr = this.ledger.locks.length === 0 ? newestFrr(cpu) : undefined;
    const job = frr === undefined ? undefined : currentJob(this.live, cpu);
    if (frr === undefined || job?.name !== this.job || job.asid === undefined) return;
    const routine = this.own(frr, job.asid);
    if (routine && psaOf(cpu).currentTask !== 0 && psaOf(cpu).locksHeld === 0)
      this.report(explain.frrLeftSet(routine));
  }

  private noteEnq({ action, requester: { job, task }, major, minor }: EventOf<'enq'>): void {
    const call = this.calls.get(task);
    if (job !== this.job || !call?.site) return;
    const subject = `${major.trim()}/${minor.trim()}`;
    if (action === 'waiting') this.lastWait = call.site;
    else if (action === 'obtained')
      this.ledger.enqs = [...this.ledger.enqs, { subject, task, cause: call.site }];
    else if (action === 'released' && call.number === Svc.deq) this.ledger.dequeue(task, subject);
  }

  private noteLock({ action, lock, lockword, caller, asid, job, task }: EventOf<'lock'>): void {
    const { ledger } = this;
    if (action === 'released' && ledger.locks.length > 0)
      ledger.locks = ledger.locks.filter((held) => held.lockword !== lockword);
    const cause = action === 'obtained' && job === this.job ? this.own(caller, asid, true) : undefined;
    if (cause) ledger.locks = [...ledger.locks, { subject: lock, lockword, task, cause }];
  }

  private noteStorage({
    action,
    subpool,
    address,
    length,
    caller,
    asid,
    job,
    task,
  }: EventOf<'storage'>): void {
    if (job !== this.job && !isCommonSubpool(subpool)) return;
    const cause = job === this.job ? this.own(caller, asid, true) : undefined;
    const block = { subject: `${length} bytes of subpool ${subpool}`, subpool, address, length, task, cause };
    if (action === 'freed' && cause) this.noteOwnFree(block);
    this.ledger.free(block);
    if (action === 'freed') return;
    if (cause) this.ledger.blocks = [...this.ledger.blocks, block];
    else this.lastSystemBlock = block;
  }

  /** A second FREEMAIN succeeds if the storage has been given out again, as it often is for the SDWA. */
  private noteOwnFree(block: HeldBlock): void {
    const { address, length } = block;
    const isHeld = this.ledger.blocks.some((held) =>
      held.subject === SDWA ? held.address === address && held.length === length : overlaps(held, block),
    );
    const wasFreed = this.freed.some((old) => old.address === address && old.length === length);
    if (wasFreed && !isHeld) this.report(explain.doubleFree(block.cause));
    this.freed = [...this.freed.slice(1 - FREES_REMEMBERED), block];
  }

  private noteAbend({ completionCode, cause, psw, registers, task }: EventOf<'abend'>): void {
    // Registers 0 to 2 and 13 to 15 are recovery's own, and differ from one entry to the next.
    const error = `${pswAddress(psw)} ${registers.slice(3, 13).join()}`;
    this.repeats = error === this.lastError ? this.repeats + 1 : 0;
    this.lastError = error;
    const call = this.calls.get(task);
    const wasExpected = this.expectsAbend;
    this.expectsAbend = false;
    if (wasExpected) return;

    const abend = abendName(completionCode);
    const { enqs, locks } = this.ledger;
    if (BAD_FREEMAIN.test(abend)) this.report(explain.doubleFree(call?.site ?? this.lastSite));
    if (this.isRecovering(task)) return;
    const newest = enqs.findLast((held) => held.task === task);
    if (abend === ALREADY_ENQUEUED && newest) {
      const again = enqs.find((held) => held.task === task && held.cause?.offset === call?.site?.offset);
      this.report(explain.enqLeftHeld(again ?? newest, 'the task asks for it again'));
    }
    if (LOCK_IN_THE_WAY.includes(abend))
      for (const held of locks)
        this.report(explain.lockLeftHeld(held, `the program goes on, to abend ${abend}`));

    if (cause === 'program-check' && this.retries > 0) this.report(explain.retryFailed(this.lastSite));
  }

  private noteEntry({ routine, type, sdwa, task, asid }: EventOf<'recovery-entered'>): void {
    const cause = this.own(routine, asid);
    if (!cause) return;
    const block = sdwa && type !== 'FRR' ? this.lastSystemBlock : undefined;
    const hasSdwa = sdwa !== null || type === 'SPIE';
    this.entries = [
      ...this.entries,
      { task, routine, hasSdwa, sdwa: block && { ...block, subject: SDWA, cause } },
    ];
  }

  private noteDecision({ routine, decision, retryRefused, asid }: EventOf<'recovery-decided'>): void {
    const entry = this.entries.findLast((each) => each.routine === routine);
    if (!entry) return;
    this.entries = this.entries.filter((each) => each !== entry);
    this.wasRetryRefused ||= retryRefused === true;
    const named = this.own(routine, asid);
    if (decision === 'failed' && !entry.isStruck)
      this.report(explain.routineFailed(named, this.lastSite, entry.hasSdwa));
    if (decision !== 'retry') return;
    this.retries++;
    this.lastRetrier = named;
    // It is the program's from now on. With FRESDWA=YES, the next event frees it.
    if (entry.sdwa) this.ledger.blocks = [...this.ledger.blocks, entry.sdwa];
  }

  private noteTaskEnd({ task, abended }: EventOf<'task-ended'>): void {
    const { ledger } = this;
    this.entries = this.entries.filter((entry) => entry.task !== task);
    if (task === this.live.record.job(this.job).stepTask) this.programEnd = abended ? 'abended' : 'returned';
    if (abended) return ledger.forgetTask(task);
    for (const held of ledger.enqs)
      if (held.task === task) this.report(explain.enqLeftHeld(held, 'the program returns'));
    ledger.enqs = ledger.enqs.filter((held) => held.task !== task);
  }
}
