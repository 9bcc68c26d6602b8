import type { AscbView } from '../../layouts/index.js';
import type { Component } from '../kernel/component.js';
import type { Context } from '../kernel/context.js';
import { dispatchBestWork, enterDispatcher } from './dispatch.js';
import { localSrbQueue } from './queues.js';
import { recoverDispatcher } from './recover.js';
import { endSrb, stageScheduledSrbs } from './srb.js';
import { freeSuspendedSrb, isSuspendedSrb } from './status.js';

function initialise(context: Context): void {
  const { cvt, svt } = context;
  cvt.dispatcherEntry = context.entry('IEA0DS');
  cvt.srbReturn = context.entry('IEAPDSRT');
  cvt.globalServiceQueue = svt.addressOf('globalServiceQueue');
  cvt.globalPriorityList = svt.addressOf('globalPriorityList');
  cvt.localServiceQueue = svt.addressOf('localServiceQueue');
}

function endAddressSpace(context: Context, space: AscbView): void {
  for (const srb of localSrbQueue(space).all().filter(isSuspendedSrb)) freeSuspendedSrb(context, space, srb);
  space.localPriorityList = 0;
}

export const dispatcher: Component = {
  assists: { enterDispatcher, stageScheduledSrbs, dispatchBestWork, endSrb, recoverDispatcher },
  initialise,
  endAddressSpace,
};
