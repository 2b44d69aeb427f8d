import type { Context } from 'aws-lambda';
import type { ZodMiniType } from 'zod/mini';
import { karmaAuth } from '../../access/karma/auth.ts';
import { karmaSecrets } from '../../access/karma/secret.ts';
import type { Instant } from '../../domain/calendar.ts';
import { lambdaRuntime } from '../../features/runtime.ts';
import { jsonBody, parseInput } from '../../platform/http/body.ts';
import { httpHandler, type Scope } from '../../platform/http/handler.ts';
import { json, type HttpEvent } from '../../platform/http/messages.ts';
import type { LogFields, Runtime } from '../../platform/runtime/runtime.ts';
import { startEarly } from '../../platform/runtime/warm-up.ts';
import { answerError } from './errors.ts';
import { answerPing, isPing, type Ping } from './ping.ts';

export const SOURCE = 'karma';

/** The request fields that are safe to log. `identifier` is a guest's contact detail. */
const LOGGED = [
  'loyaltyProgramId',
  'locationId',
  'userId',
  'purchaseId',
  'rewardId',
  'transactionId',
] as const;

type Loggable = Partial<Record<(typeof LOGGED)[number], number | string>>;

export const idsOf = (body: Loggable): LogFields =>
  Object.fromEntries(LOGGED.map((field) => [field, body[field]]));

interface KarmaEndpoint<Body, Answer> {
  name: string;
  request: ZodMiniType<Body>;
  errorCodes?: Parameters<typeof answerError>[1];
  deadlineMs?: number;
  /** Those that it reads beside Karma's, for a ping to refresh. */
  secrets?: string[];
  answer: (body: Body, scope: Scope) => Promise<Answer>;
  /** Runs before an authenticated call is told that it failed. There is no body if it could not be parsed. */
  onFailure?: (failure: Failure<Body>, scope: Scope) => Promise<void>;
}

export interface Failure<Body> {
  error: unknown;
  event: HttpEvent;
  body?: Body;
  arrivedAt: Instant;
}

export type KarmaHandler = (event: HttpEvent | Ping, context: Context) => Promise<unknown>;

/** Authenticates, then parses, then answers in Karma's envelope. */
export function karmaEndpoint<Body extends Loggable, Answer extends object>(
  runtime: Runtime,
  { name, request, errorCodes, deadlineMs, secrets, answer, onFailure }: KarmaEndpoint<Body, Answer>,
): KarmaHandler {
  const parse = (event: HttpEvent) => parseInput(request, jsonBody(event));
  const run = (event: HttpEvent, scope: Scope) => answer(parse(event), scope);
  const overHttp = httpHandler(runtime, {
    name,
    deadlineMs,
    guards: [karmaAuth(runtime)],
    answerError: (error) => answerError(error, errorCodes),
    async handle(event, scope) {
      const arrivedAt = scope.ledger.now();
      let body: Body | undefined;
      try {
        body = parse(event);
        scope.note(idsOf(body));
        return json(200, { ok: true, ...(await answer(body, scope)) });
      } catch (error) {
        await onFailure?.({ error, event, body, arrivedAt }, scope);
        throw error;
      }
    },
  });
  return (event, context) =>
    isPing(event) ? answerPing(runtime, { name, secrets, run }) : overHttp(event, context);
}

/** The runtime of one of the six, already on its way to the secret and the table. */
export function karmaRuntime(): Runtime {
  const runtime = lambdaRuntime();
  startEarly(runtime, karmaSecrets(runtime.config.karma.auth));
  return runtime;
}
