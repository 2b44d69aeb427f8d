import { localClient } from '../../infra/local/table.ts';

/** DynamoDB Local wants this header, and never checks the signature in it. */
const authorization =
  'AWS4-HMAC-SHA256 Credential=local/20260101/us-east-1/dynamodb/aws4_request, SignedHeaders=host, Signature=0';
const signer = { sign: (request) => ({ ...request, headers: { ...request.headers, authorization } }) };

/** DynamoDB Local closes a socket after 30 idle seconds, and a call that is sent on it just then fails. */
const IDLE_SOCKET_MS = 10_000;

const shared = new Map();

/**
 * A client for DynamoDB Local with middleware of its own. It shares its settings and sockets with the worker's other
 * clients, since setting those up costs more than the few calls that most clients make.
 */
export function testClient(endpoint) {
  if (!shared.has(endpoint)) {
    shared.set(endpoint, localClient(endpoint));
    const { config } = shared.get(endpoint);
    config.signer = async () => signer;
    config.requestHandler = new config.requestHandler.constructor({
      httpAgent: { keepAlive: true, timeout: IDLE_SOCKET_MS },
    });
  }
  const client = shared.get(endpoint);
  return Object.assign(Object.create(client), {
    middlewareStack: client.middlewareStack.clone(),
    destroy() {},
  });
}
