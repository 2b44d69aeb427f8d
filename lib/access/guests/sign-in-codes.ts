import { createHmac } from 'node:crypto';
import type { Language } from '../../domain/language.ts';
import { guestMailIn } from './guest-mail.ts';
import { compact } from '../../domain/members/identifiers.ts';
import { programOf } from '../../ledger/ledger.ts';
import { isSameSecret } from '../../platform/http/credentials.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { SIGNING_SECRET } from '../signing-secret.ts';
import { DailyCapReached, guessCode, recordCode, recordUnsent, type Applicant } from './code-attempts.ts';
import { SIGN_IN } from './sign-in-rules.ts';

/** `audience` is the page or app that asked: a code works nowhere else. */
export type CodeRequest = Applicant & { audience: string; language?: Language };

/** The mail service did not take the email. Its own error is the cause. */
export class CodeNotSent extends Error {
  override readonly name = 'CodeNotSent';
}

const DIGITS = 6;
const UNSENT_DEADLINE_MS = 1_000;

/** Keyed, because a plain hash of six digits is undone by trying them all. */
function hashOf(secret: string, { programId, audience, email }: CodeRequest, code: string): string {
  const content = JSON.stringify([programId, audience, email, code]);
  return createHmac('sha256', secret).update(`code:${content}`).digest('base64url');
}

/** Emails a one-time code to the address, member or not. */
export async function sendCode(
  { config, ledger, secrets, log }: Runtime,
  mailer: Mailer,
  request: CodeRequest,
): Promise<void> {
  const { name } = programOf(ledger, request.programId);
  const code = String(ledger.random(10 ** DIGITS)).padStart(DIGITS, '0');
  const hash = hashOf(await secrets.current(SIGNING_SECRET), request, code);
  const isNew = await recordCode(ledger, request, hash, config.email?.codesPerDay).catch((error: unknown) => {
    if (error instanceof DailyCapReached)
      log.warn('No more sign-in codes are sent today', { event: 'SignInCapReached' });
    throw error;
  });
  if (!isNew) return;
  const { subject, paragraphs } = guestMailIn(request.language ?? config.language).code(
    name,
    code,
    SIGN_IN.codeMinutes,
  );
  try {
    await mailer.send({ to: request.email, subject, text: paragraphs.join('\n\n') });
  } catch (error) {
    // A slow failure has used the request's time up, so this write gets a deadline of its own.
    await recordUnsent({ ...ledger, table: ledger.table.within(UNSENT_DEADLINE_MS) }, request, hash);
    throw new CodeNotSent((error as Error).message, { cause: error });
  }
}

/** True once for the newest code sent to the address, however it was spaced. */
export function checkCode(
  { ledger, secrets }: Runtime,
  request: CodeRequest,
  typed: string,
): Promise<boolean> {
  const code = compact(typed);
  return guessCode(ledger, request, (hash) =>
    secrets.accepts(SIGNING_SECRET, (secret) => isSameSecret(hashOf(secret, request, code), hash)),
  );
}
