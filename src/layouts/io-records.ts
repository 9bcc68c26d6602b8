/** LOGREC records about I/O. Each starts with the common header, so its own fields start at X'18'. */
import { byte, bytes, constant, defineBlock, flag, half, pointer3, text, word } from './define.js';

export const ObrRecord = defineBlock(
  { name: 'OBR', macro: 'IFBOBR', description: 'Outboard record: a unit check', size: 0x60 },
  {
    isTemporary: flag('OBRTEMP', 0x03, 0x40, 'A retry succeeded'),
    job: text('OBRJOBID', 0x18, 8, 'The job whose request failed'),
    ccw: bytes('OBRFLCCW', 0x20, 8, 'The failing CCW'),
    csw: bytes('OBRCSW', 0x28, 8, 'The channel status word'),
    pathAddress: pointer3('OBRSECUA', 0x31, 'Channel and unit used'),
    deviceType: word('OBRDEVTP', 0x34, 'Device type'),
    deviceAddress: pointer3('OBRPCUA', 0x39, 'Primary channel and unit'),
    retries: half('OBRRETRY', 0x3c, 'Retries made'),
    senseLength: half('OBRSBCNT', 0x3e, 'Sense bytes'),
    volume: text('OBRVOLID', 0x40, 6, 'Volume serial'),
    sense: bytes('OBRSENSE', 0x48, 24, 'The sense bytes'),
  },
  { type: constant('OBRTYPE', 0x30, 'Record type') },
);

export const CchRecord = defineBlock(
  { name: 'CCH', macro: 'IFBCCH', description: 'Channel check record', size: 0x58 },
  {
    job: text('LRBCJOB', 0x18, 8, 'The job whose request failed'),
    ccw: bytes('LRBCFCCW', 0x30, 8, 'The failing CCW'),
    csw: bytes('LRBCFCSW', 0x38, 8, 'The channel status word'),
    logout: word('LRBCECSW', 0x40, 'The limited channel logout'),
    deviceType: word('LRBCDEVT', 0x44, 'Device type'),
    pathAddress: half('LRBCCUA2', 0x4a, 'Channel and unit used'),
    processor: half('LRBCMPPA', 0x54, 'Channel set'),
  },
  { type: constant('CCHTYPE', 0x21, 'Record type') },
);

export const MihRecord = defineBlock(
  { name: 'MIH', macro: 'IFBMIH', description: 'Missing interrupt record', size: 0x38 },
  {
    missing: byte('LRBNMISS', 0x03, '80 for channel end, 40 for device end'),
    job: text('LRBNJOB', 0x18, 8, 'The job that is waiting'),
    pathName: text('LRBNCUA2', 0x20, 3, 'Channel and unit used'),
    deviceName: text('LRBNCUA1', 0x23, 3, 'Primary channel and unit'),
    volume: text('LRBNVOL', 0x26, 6, 'Volume serial'),
    deviceType: word('LRBNDEVT', 0x2c, 'Device type'),
    interval: text('LRBNINT', 0x30, 8, 'The interval, as HHMMSSTH'),
  },
  {
    type: constant('MIHTYPE', 0x70, 'Record type'),
    channelEnd: constant('LRBNCEND', 0x80, 'Channel end is missing'),
    deviceEnd: constant('LRBNDEND', 0x40, 'Device end is missing'),
  },
);

export const DdrRecord = defineBlock(
  { name: 'DDR', macro: 'IFBDDR', description: 'Device swap record', size: 0x3c },
  {
    wasRequested: flag('DDROPER', 0x03, 0x20, 'The operator asked for the swap'),
    wasForError: flag('DDRSYSI', 0x03, 0x10, 'A permanent error began it'),
    job: text('LRBRJOB', 0x18, 8, 'The job that uses the device'),
    volume: text('LRBRVOL1', 0x20, 6, 'The volume moved'),
    fromAddress: pointer3('LRBRCUA1', 0x2d, 'The device left'),
    fromType: word('LRBRDEV1', 0x30, 'Its type'),
    toAddress: pointer3('LRBRCUA2', 0x35, 'The device taken'),
    toType: word('LRBRDEV2', 0x38, 'Its type'),
  },
  { type: constant('DDRTYPE', 0x60, 'Record type') },
);
