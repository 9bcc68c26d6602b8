import type { LoadModule } from '../../assembler/index.js';
import type { Machine } from '../../machine/index.js';

const LINK_LIBRARY = 'SYS1.LINKLIB/';
const DIRECTORY = 'SYS1.LINKLIB.DIRECTORY/';

/** What a linkage editor and a system programmer would have said about a program. */
export interface ProgramAttributes {
  /** Who may share one copy: any tasks at once, or one after another. By default each call gets a new copy. */
  readonly reuse?: 'reenterable' | 'serial';
  /** It may be loaded but not called: LINK, XCTL and ATTACH abend with 406. */
  readonly onlyLoadable?: boolean;
  /** Its library is not APF-authorized, so an authorized caller abends with 306. */
  readonly unauthorizedLibrary?: boolean;
  /** One copy, in key 0 common storage, serves every address space from the next job on. */
  readonly linkPack?: boolean;
  /** It is called at the end of every task and address space, and so is in the link pack area. */
  readonly resourceManager?: boolean;
  /** The dump task calls it after each SVC dump and SYSMDUMP. */
  readonly postDumpExit?: boolean;
  /** It is also an SVC routine, and so in the link pack area. */
  readonly svc?: { readonly number: number; readonly type: 1 | 2 | 3; readonly authorized?: boolean };
}

/** Makes a program available to jobs, and to LINK, LOAD and ATTACH. */
export function installProgram(machine: Machine, program: LoadModule): void {
  machine.media.set(LINK_LIBRARY + program.name, program);
}

export function findProgram(machine: Machine, name: string): LoadModule | undefined {
  return machine.media.get<LoadModule>(LINK_LIBRARY + name);
}

export function installedPrograms(machine: Machine): string[] {
  return machine.media.names(LINK_LIBRARY).map((name) => name.slice(LINK_LIBRARY.length));
}

export function attributesOf(machine: Machine, name: string): ProgramAttributes {
  return machine.media.get<ProgramAttributes>(DIRECTORY + name) ?? {};
}

/** Adds to the attributes that the program has. Copies that are already in storage keep theirs. */
export function setProgramAttributes(machine: Machine, name: string, attributes: ProgramAttributes): void {
  machine.media.set(DIRECTORY + name, { ...attributesOf(machine, name), ...attributes });
}
