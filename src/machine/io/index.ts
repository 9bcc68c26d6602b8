export { Channels, type ChannelsSnapshot } from './channels.js';
export type { ConsoleLine } from './console.js';
export type { ConsoleControls, DeviceControls } from './controls.js';
export { type DeviceFaults, FOREVER } from './device-state.js';
export type {
  ChannelHost,
  ChannelProcessor,
  DeviceDescriptor,
  DeviceType,
  IoInstruction,
  Path,
} from './types.js';
