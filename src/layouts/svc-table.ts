import { byte, constant, defineBlock, flag, pointer } from './define.js';

export const SvcEntry = defineBlock(
  { name: 'SVCENTRY', macro: 'IHASVC', description: 'One entry of the SVC table', size: 0x08 },
  {
    entryPoint: pointer('SVCEP', 0x00, 'The SVC routine'),
    attributes: byte('SVCATTR1', 0x04, 'Type, in the top three bits, and attributes'),
    authorizedOnly: flag('SVCAPF', 0x04, 0x08, 'Only authorized programs may call it'),
    extended: flag('SVCESR', 0x04, 0x04, 'It routes to further routines by register 15'),
    nonPreemptive: flag('SVCNP', 0x04, 0x02, 'It may not be preempted'),
    locks: byte('SVCLOCKS', 0x06, 'Locks to take before entering it'),
    needsLocal: flag('SVCLL', 0x06, 0x80, 'The local lock'),
    needsCms: flag('SVCCMS', 0x06, 0x40, 'The CMS lock'),
    needsSrm: flag('SVCOPT', 0x06, 0x20, 'The SRM lock'),
    needsSalloc: flag('SVCALLOC', 0x06, 0x10, 'The SALLOC lock'),
    needsDispatcher: flag('SVCDISP', 0x06, 0x08, 'The DISP lock'),
  },
  {
    type1: constant('SVCTP1', 0x00, 'Runs under the local lock, with no request block'),
    type2: constant('SVCTP2', 0x80, 'Resident, with an SVRB'),
    type3: constant('SVCTP34', 0xc0, 'Pageable, with an SVRB'),
    type6: constant('SVCTP6', 0x20, 'Runs disabled, with no request block'),
  },
);
