import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { closeAfterThisFile } from './cleanup.ts';

/** Serves `answer({ headers, body })`, which returns `{ status, type, body }`, on loopback. Returns the URL. */
export async function serveStandIn(answer) {
  const server = createServer(async (request, response) => {
    const {
      status = 200,
      type,
      body,
    } = await answer({ headers: request.headers, body: await text(request) });
    response.writeHead(status, { 'content-type': type }).end(body);
  });
  closeAfterThisFile(server.listen(0, '127.0.0.1').unref());
  await once(server, 'listening');
  return `http://127.0.0.1:${server.address().port}`;
}
