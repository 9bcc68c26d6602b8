import { Ascb, Ucm, Ucme, type UcmeView, type UcmView } from '../../layouts/index.js';
import type { Context } from '../kernel/context.js';
import { post } from '../wait-post/post.js';

export function consoleAnchors({ memory, cvt }: Context): UcmView {
  return Ucm.at(memory, cvt.consoles);
}

export function masterConsole(context: Context): UcmeView {
  return Ucme.at(context.memory, consoleAnchors(context).console);
}

export function wakeCommunicationsTask(context: Context, ecb: 'attentionEcb' | 'outputEcb'): void {
  const anchors = consoleAnchors(context);
  post(context, anchors.addressOf(ecb), 0, Ascb.at(context.memory, anchors.addressSpace));
}

export function noteConsoleAttention(context: Context): void {
  masterConsole(context).hasAttention = true;
  wakeCommunicationsTask(context, 'attentionEcb');
}
