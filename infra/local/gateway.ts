import { randomUUID } from 'node:crypto';
import { createServer, type IncomingMessage, type Server, type ServerResponse } from 'node:http';
import { json, type HttpEvent, type HttpResponse } from '../../lib/platform/http/messages.ts';
import type { Route } from '../../lib/platform/interface.ts';
import type { LocalFunction } from './functions.ts';

/** Lambda's limit on a request. */
const MAX_PAYLOAD_BYTES = 6 * 1024 * 1024;

export interface GatewayRequest {
  method: string;
  /** The path and query. */
  url: string;
  headers: Record<string, string | string[] | undefined>;
  body: Buffer;
  sourceIp: string;
}

function matches({ method, path }: Route, request: { method: string; path: string }): boolean {
  const prefix = path.replace(/\{proxy\+\}$/, '');
  const isBelow = prefix !== path && request.path.startsWith(prefix);
  return method === request.method && (isBelow || path === request.path);
}

/** Routes a request as an HTTP API does, in its payload format 2.0. */
export async function dispatch(
  functions: readonly LocalFunction[],
  request: GatewayRequest,
): Promise<HttpResponse> {
  const [path = '/'] = request.url.split('?');
  for (const target of functions) {
    const route = target.spec.routes?.find((candidate) =>
      matches(candidate, { method: request.method, path }),
    );
    if (route) return (await target.invoke(toEvent(request, route, path))) as HttpResponse;
  }
  return json(404, { message: 'Not Found' });
}

function toEvent(
  { method, url, body, sourceIp, ...request }: GatewayRequest,
  route: Route,
  path: string,
): HttpEvent {
  const { cookie, ...headers } = Object.fromEntries(
    Object.entries(request.headers).map(([name, value]) => [name.toLowerCase(), [value].flat().join(',')]),
  );
  const rawQueryString = url.slice(path.length + 1);
  const query = new URLSearchParams(rawQueryString);
  const isText = /^(text\/|application\/(json|xml))/i.test(headers['content-type'] ?? '');
  const routeKey = `${route.method} ${route.path}`;
  const now = new Date();
  return {
    version: '2.0',
    routeKey,
    rawPath: path,
    rawQueryString,
    headers,
    cookies: cookie?.split(/;\s*/),
    queryStringParameters: rawQueryString
      ? Object.fromEntries([...query.keys()].map((key) => [key, query.getAll(key).join(',')]))
      : undefined,
    body: body.length > 0 ? body.toString(isText ? 'utf8' : 'base64') : undefined,
    isBase64Encoded: body.length > 0 && !isText,
    requestContext: {
      accountId: 'local',
      apiId: 'local',
      domainName: headers.host ?? 'localhost',
      domainPrefix: 'local',
      http: { method, path, protocol: 'HTTP/1.1', sourceIp, userAgent: headers['user-agent'] ?? '' },
      requestId: randomUUID(),
      routeKey,
      stage: '$default',
      time: now.toISOString(),
      timeEpoch: now.getTime(),
    },
  };
}

/** An HTTP server, not yet listening, that answers with `answer`. */
export function createGateway(answer: (request: GatewayRequest) => Promise<HttpResponse>): Server {
  return createServer((incoming, outgoing) => {
    void serve(incoming, answer)
      .then((response) => send(outgoing, response))
      .catch((error: unknown) => {
        if (incoming.readableAborted) return;
        console.error(error);
        send(outgoing, json(500, { message: 'Internal Server Error' }));
      });
  });
}

async function serve(
  incoming: IncomingMessage,
  answer: Parameters<typeof createGateway>[0],
): Promise<HttpResponse> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of incoming as AsyncIterable<Buffer>) {
    size += chunk.length;
    if (size <= MAX_PAYLOAD_BYTES) chunks.push(chunk);
  }
  if (size > MAX_PAYLOAD_BYTES) return json(413, { message: 'Request Entity Too Large' });
  const { method = 'GET', url = '/', headers, socket } = incoming;
  return answer({ method, url, headers, body: Buffer.concat(chunks), sourceIp: socket.remoteAddress ?? '' });
}

function send(
  outgoing: ServerResponse,
  { statusCode, headers = {}, cookies, body = '', isBase64Encoded }: HttpResponse,
): void {
  for (const [name, value] of Object.entries(headers)) outgoing.setHeader(name, String(value));
  if (cookies) outgoing.setHeader('set-cookie', cookies);
  outgoing.statusCode = statusCode;
  outgoing.end(Buffer.from(body, isBase64Encoded ? 'base64' : 'utf8'));
}
