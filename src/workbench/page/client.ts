import type { Situation } from '../protocol/views.js';
import type { Reply, Request, Workbench } from '../protocol/workbench.js';
import { Store } from './store.js';

type Remote<Api> = {
  readonly [Name in keyof Api]: Api[Name] extends (...values: infer Values) => infer Result
    ? (...values: Values) => Promise<Awaited<Result>>
    : never;
};

interface Waiting {
  resolve(value: unknown): void;
  reject(error: Error): void;
}

export const situation = new Store<Situation | undefined>(undefined);

// The machine runs in a worker, so that no guest can keep the page from answering.
const worker = new Worker(new URL('../worker/main.ts', import.meta.url), { type: 'module' });
const waiting = new Map<number, Waiting>();
let lastId = 0;
let failure: Error | undefined;

worker.addEventListener('message', ({ data: reply }: MessageEvent<Reply>) => {
  if (reply.kind === 'situation') return situation.set(reply.situation);
  if (reply.kind === 'result') waiting.get(reply.id)?.resolve(reply.value);
  else waiting.get(reply.id)?.reject(new Error(reply.message));
  waiting.delete(reply.id);
});

worker.addEventListener('error', ({ message }) => {
  failure = new Error(`The emulator could not start. Reload the page. ${message ?? ''}`);
  for (const each of waiting.values()) each.reject(failure);
});

function call(method: keyof Workbench, values: unknown[]): Promise<unknown> {
  return new Promise((resolve, reject) => {
    if (failure) return reject(failure);
    waiting.set(++lastId, { resolve, reject });
    worker.postMessage({ id: lastId, method, values } satisfies Request);
  });
}

export const workbench = new Proxy({} as Remote<Workbench>, {
  get:
    (_, method: keyof Workbench) =>
    (...values: unknown[]) =>
      call(method, values),
});
