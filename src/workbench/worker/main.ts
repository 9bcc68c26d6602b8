import { Engine } from '../engine/engine.js';
import type { Reply, Request } from '../protocol/workbench.js';
import { library } from './library.js';

const send = (reply: Reply): void => postMessage(reply);

const engine = new Engine(library, (situation) => send({ kind: 'situation', situation }));

addEventListener('message', async ({ data: { id, method, values } }: MessageEvent<Request>) => {
  try {
    send({ kind: 'result', id, value: await Reflect.apply(engine[method], engine, values) });
  } catch (error) {
    send({ kind: 'refusal', id, message: error instanceof Error ? error.message : String(error) });
  }
});
