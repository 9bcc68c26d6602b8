import type { Component } from '../kernel/component.js';
import { attachSubtask, checkAttachList, freeFirstSaveArea } from './attach.js';
import { changePriority, changeTaskStatus } from './control.js';
import { abandonDetach, endDetachedSubtask, removeDetachedSubtask } from './detach.js';
import { extractTaskFields, testAuthorization } from './inquiries.js';

export const subtasks: Component = {
  assists: {
    checkAttachList,
    attachSubtask,
    endDetachedSubtask,
    removeDetachedSubtask,
    changePriority,
    changeTaskStatus,
    extractTaskFields,
    testAuthorization,
  },
  svcs: [
    { number: 40, entry: 'IGC040', type: 1 },
    { number: 42, entry: 'IGC042', type: 3 },
    { number: 44, entry: 'IGC044', type: 1 },
    { number: 62, entry: 'IGC062', type: 2 },
    { number: 79, entry: 'IGC079', type: 1 },
    { number: 119, entry: 'IGC119', type: 1 },
  ],
  initialise(context) {
    context.cvt.testAuthorityEntry = context.entry('IGC119');
  },
  endRequestBlock: abandonDetach,
  endTask: freeFirstSaveArea,
};
