import type { LoadModule } from '../../assembler/index.js';
import type { Machine } from '../../machine/index.js';

const LINK_LIBRARY = 'SYS1.LINKLIB/';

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
