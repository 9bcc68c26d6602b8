import { once } from 'node:events';
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { InputError } from '../../isa/input-error.js';
import type { Site } from './site.js';

export interface RunningServer {
  readonly url: string;
  close(): Promise<void>;
}

const LOOPBACK = '127.0.0.1';

const CONTENT_TYPES: Readonly<Record<string, string>> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
};

/** A request's path is only ever a key into the site's table, so it cannot name any other file. */
function answer(site: Site, request: IncomingMessage, response: ServerResponse): void {
  const path = (request.url ?? '/')
    .replace(/[?#].*/, '')
    .replace(/\/$/, '/index.html')
    .slice(1);
  const body = site.get(path);
  if (request.method !== 'GET' && request.method !== 'HEAD') {
    response.writeHead(405, { Allow: 'GET, HEAD' }).end();
  } else if (body === undefined) {
    response.writeHead(404, { 'Content-Type': 'text/plain' }).end('Not found\n');
  } else {
    response
      .writeHead(200, {
        'Content-Type': CONTENT_TYPES[extname(path)] ?? 'text/plain; charset=utf-8',
        'Content-Length': body.length,
        'Cache-Control': 'no-cache',
        'X-Content-Type-Options': 'nosniff',
      })
      .end(body);
  }
}

/** Port 0 takes any that is free. */
export async function serveSite(site: Site, port: number): Promise<RunningServer> {
  const server = createServer((request, response) => answer(site, request, response));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'EADDRINUSE' ? 'it is in use' : message;
    throw new InputError(
      `Port ${port} cannot be used: ${reason}. Choose another with --port, or any free one with --port 0.`,
    );
  }
  const bound = server.address() as AddressInfo;
  return {
    url: `http://${bound.address}:${bound.port}/`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
