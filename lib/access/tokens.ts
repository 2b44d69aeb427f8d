import { createHmac } from 'node:crypto';
import { decodeJwt, errors, jwtVerify, SignJWT } from 'jose';
import type { Runtime } from '../platform/runtime/runtime.ts';
import { SIGNING_SECRET } from './signing-secret.ts';

/** What a token is good for. It is refused for any other audience or program. */
export interface Purpose {
  audience: string;
  programId: number;
  lifetimeSeconds: number;
}

/** Signed, not secret: whoever holds the token can read them. */
export interface Claims {
  sub: string;
  via?: string;
  /** When its holder last signed in, which a renewal does not change. */
  signedInAt?: number;
  /** The session that it belongs to, which a renewal does not change either. */
  sid?: string;
  /** When it was signed, in seconds. `signToken` sets it. */
  iat?: number;
}

/** A key of their own, so that nothing else signed with the secret can pass for a token. */
const keyFrom = (secret: string) => createHmac('sha256', secret).update('token').digest();
const audienceOf = ({ audience, programId }: Purpose) => `${programId}/${audience}`;

export async function signToken(
  { ledger, secrets }: Runtime,
  purpose: Purpose,
  claims: Claims,
): Promise<string> {
  const issuedAt = Math.floor(ledger.now() / 1000);
  return new SignJWT({ ...claims })
    .setProtectedHeader({ alg: 'HS256', typ: 'JWT' })
    .setAudience(audienceOf(purpose))
    .setIssuedAt(issuedAt)
    .setExpirationTime(issuedAt + purpose.lifetimeSeconds)
    .sign(keyFrom(await secrets.current(SIGNING_SECRET)));
}

/** Undefined if the token is missing, altered, expired or for another purpose. */
export async function readToken(
  { ledger, secrets }: Runtime,
  purpose: Purpose,
  token: string | undefined,
): Promise<Claims | undefined> {
  if (!token) return undefined;
  const expected = {
    algorithms: ['HS256'],
    audience: audienceOf(purpose),
    currentDate: new Date(ledger.now()),
  };
  let claims: Claims | undefined;
  await secrets.accepts(SIGNING_SECRET, async (secret) => {
    try {
      claims = (await jwtVerify<Claims>(token, keyFrom(secret), expected)).payload;
      return true;
    } catch (error) {
      if (error instanceof errors.JOSEError) return false;
      throw error;
    }
  });
  return claims;
}

/** Whom a token says it is for. Nothing is checked, so this must never decide what its holder may see. */
export function subjectNamedIn(token: string): string | undefined {
  try {
    return decodeJwt(token).sub;
  } catch {
    return undefined;
  }
}
