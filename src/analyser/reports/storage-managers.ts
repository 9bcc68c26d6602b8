import { Ascb, JobBlock } from '../../layouts/index.js';
import type { VerbExit } from '../exits/types.js';
import { processorTime } from '../diagnosis/timing.js';
import { inWords } from '../format/printer.js';
import { formatAddress, formatAsid } from '../location.js';
import { jobName } from '../readers/address-spaces.js';
import { readAuxiliaryStorage, readPageRequests, readResources } from '../readers/paging.js';
import { tableOf, verb } from './verbs.js';

const auxiliaryStorage = verb(
  'ASMDATA',
  'The page data sets, and the paging requests that are outstanding',
  (services) => {
    const { analysis } = services;
    const auxiliary = readAuxiliaryStorage(analysis);
    const requests = readPageRequests(analysis);
    if (auxiliary)
      services.print(`Transfers received ${auxiliary.received}, completed ${auxiliary.completed}`, '');
    tableOf(services, auxiliary?.dataSets ?? [], 'The ASMVT was not found.', {
      'DATA SET': ({ use }) => use,
      DEVICE: ({ device }) => device,
      SLOTS: ({ slots }) => `${slots}`,
      FREE: ({ freeSlots }) => `${freeSlots}`,
      STATE: ({ unusable }) => (unusable ? 'unusable' : 'sound'),
    });
    services.print('');
    tableOf(services, requests, 'No paging request is outstanding.', {
      PCB: ({ address }) => formatAddress(address),
      JOB: ({ asid }) => jobName(analysis, asid) ?? '',
      PAGE: ({ page }) => formatAddress(page),
      ACTION: ({ action }) => action,
      WAITER: ({ task, srb }) =>
        task ? `TCB ${formatAddress(task)}` : srb ? `SSRB ${formatAddress(srb)}` : '',
    });
    return { ...auxiliary, requests };
  },
);

const resourceManager = verb(
  'SRMDATA',
  'Frames, shortages, and which address spaces are swapped out',
  (services) => {
    const { analysis } = services;
    const resources = readResources(analysis);
    if (resources) {
      const { frames, availableFrames, stolenFrames, shortages } = resources;
      services.print(
        `Frames ${frames}, available ${availableFrames}, stolen since IPL ${stolenFrames}`,
        `Shortages: ${inWords(shortages) || 'none'}`,
        '',
      );
    }
    const addressSpaces = services
      .select({ all: true })
      .map(({ asid, job, address, priority, frames, swappedOut }) => {
        const { commandBlock, memory } = Ascb.at(services.storage({}), address);
        const swap = !swappedOut
          ? 'in'
          : JobBlock.at(memory, commandBlock).heldOut
            ? 'out, for a shortage'
            : 'out, in a long wait';
        return { asid, job, priority, frames, swap, microseconds: processorTime(analysis, asid) };
      });
    tableOf(services, addressSpaces, 'No address space was found.', {
      ASID: ({ asid }) => formatAsid(asid),
      JOB: ({ job }) => job,
      PRIORITY: ({ priority }) => `${priority}`,
      FRAMES: ({ frames }) => `${frames}`,
      'TCB SECONDS': ({ microseconds }) => (microseconds.task / 1e6).toFixed(3),
      'SRB SECONDS': ({ microseconds }) => (microseconds.srb / 1e6).toFixed(3),
      SWAPPED: ({ swap }) => swap,
    });
    return { ...resources, addressSpaces };
  },
);

export const STORAGE_VERBS: readonly VerbExit[] = [auxiliaryStorage, resourceManager];
