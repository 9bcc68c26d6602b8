// The initiator's side: sets up the job step task as a program expects to find it.
import { toEbcdic } from '../../isa/ebcdic.js';
import { makePsw } from '../../isa/psw.js';
import { Cde, JobBlock, Jscb, SaveArea, Tiot, type JobBlockView, type TcbView } from '../../layouts/index.js';
import { queueMessage } from '../console/messages.js';
import { supervisorPsw, type Context } from '../kernel/context.js';
import { fetchProgram, PROGRAM_NOT_FOUND } from '../programs/fetch.js';
import { findProgram } from '../programs/library.js';
import { getStorage } from '../storage/allocate.js';
import { OUT_OF_STORAGE } from '../storage/queue-area.js';
import { Subpool } from '../storage/subpools.js';
import { allocateLsqa } from '../storage/system-storage.js';
import { topRequestBlock } from '../tasks/request-blocks.js';
import { createTask } from '../tasks/task-tree.js';
import { submittedJobs } from './job-queue.js';
import { HIGHEST_TASK_PRIORITY } from './start.js';

const USER_KEY = 8;
const LAST_PARAMETER = 0x8000_0000;
const WORD = 4;
/** The pointer, two bytes of padding, and the halfword length, before the text of the PARM. */
const PARM_HEADER_SIZE = 8;
const LONGEST_PARM = 100;

export function currentJob({ memory, space }: Context): JobBlockView {
  return JobBlock.at(memory, space.commandBlock);
}

export function attachJobStep(context: Context): void {
  const { space, memory } = context;
  const job = currentJob(context);
  const psw = supervisorPsw(context.entry('IEFSTEP'), true);
  const step = createTask(context, space, {
    psw,
    registers: [],
    priority: HIGHEST_TASK_PRIORITY,
    parent: context.task,
    key: USER_KEY,
  });
  step.jobStepTask = step.address;
  step.affinity = job.affinity;
  step.endEcb = job.addressOf('stepEnded');
  // A word of zeros ends the TIOT's list of DD entries.
  step.tiot = Object.assign(Tiot.at(memory, allocateLsqa(context, Tiot.size + WORD)), {
    jobName: job.name,
    stepName: job.program,
    procedureStepName: '',
  }).address;
  const jscb = Jscb.at(memory, allocateLsqa(context, Jscb.size));
  Object.assign(jscb, {
    initiatorTask: context.task.address,
    stepNumber: 1,
    authorized: job.authorized,
    commandBlock: job.address,
  });
  Object.assign(jscb, { asid: space.asid, active: jscb.address, programName: job.program });
  step.jscb = jscb.address;
  job.stepTask = step.address;
  context.gr[1] = step.endEcb;
  queueMessage(context, `IEF403I ${job.name} - STARTED`);
  context.emit({ kind: 'job-started', name: job.name, program: job.program, stepTask: step.address });
}

export function fetchJobStepProgram(context: Context): void {
  const program =
    findProgram(context.cpu.machine, currentJob(context).program) ?? context.abend(PROGRAM_NOT_FOUND, 4);
  topRequestBlock(context.task).cde = fetchProgram(context, program).address;
}

function buildParameterList(context: Context, task: TcbView, address: number): void {
  const { memory } = task;
  const parm = submittedJobs(context.cpu.machine).at(currentJob(context).number)?.parm ?? '';
  const text = toEbcdic(parm.slice(0, LONGEST_PARM));
  const lengthField = address + PARM_HEADER_SIZE - 2;
  memory.write32(address, LAST_PARAMETER | lengthField);
  memory.write16(lengthField, text.length);
  memory.writeBytes(address + PARM_HEADER_SIZE, text);
}

export function enterJobStepProgram(context: Context): void {
  const { task, memory } = context;
  const length = SaveArea.size + PARM_HEADER_SIZE + LONGEST_PARM;
  const saveArea =
    getStorage(context, { subpool: Subpool.userForSupervisor, length }) ?? context.abend(OUT_OF_STORAGE);
  const { entryPoint } = Cde.at(memory, topRequestBlock(task).cde);
  const registers = new Array<number>(context.gr.length).fill(0);
  registers[1] = saveArea + SaveArea.size;
  registers[13] = saveArea;
  registers[14] = context.cvt.addressOf('exitInstruction');
  registers[15] = entryPoint;
  task.firstSaveArea = saveArea;
  buildParameterList(context, task, registers[1]);
  const psw = submittedJobs(context.cpu.machine).at(currentJob(context).number)?.asSrb
    ? supervisorPsw(context.entry('IEAVSRBD'), true)
    : makePsw({ address: entryPoint, key: USER_KEY, problemState: true, enabled: true });
  context.resume({ psw, registers });
}
