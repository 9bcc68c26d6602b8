import { taskQueue } from '../dispatcher/queues.js';
import type { Component } from '../kernel/component.js';
import { ignoringDamage } from '../kernel/damage.js';
import { abendExcpRequester, enterAppendage, leaveAppendage, terminateExcp } from './back-end.js';
import { acceptExcp, translateExcp } from './front-end.js';
import { closeDevice, deviceDataSets, releaseDeviceOf } from './open.js';
import { purgeRequests } from './requests.js';

export const excp: Component = {
  assists: {
    acceptExcp,
    translateExcp,
    enterChannelEndAppendage: enterAppendage('channelEnd'),
    enterAbnormalEndAppendage: enterAppendage('abnormalEnd'),
    leaveAppendage,
    terminateExcp,
    abendExcpRequester,
  },
  svcs: [{ number: 0, entry: 'IGC000', type: 1 }],
  endTask(context, task) {
    purgeRequests(context, context.space, (request) => request.task === task.address);
    for (const deb of deviceDataSets(task)) closeDevice(context, task, deb);
  },
  endAddressSpace(context, space) {
    purgeRequests(context, space, () => true, true);
    ignoringDamage(() => {
      for (const deb of taskQueue(context, space).all().flatMap(deviceDataSets))
        releaseDeviceOf(context, deb);
    });
  },
};
