import { issueMemberToken, readMemberToken } from '../../access/guests/member-tokens.ts';
import { checkCode, sendCode, type CodeRequest } from '../../access/guests/sign-in-codes.ts';
import { SIGN_IN } from '../../access/guests/sign-in-rules.ts';
import type { Purpose } from '../../access/tokens.ts';
import { byId, type Identifier } from '../../domain/members/identifiers.ts';
import type { Program } from '../../domain/program.ts';
import { findOwnMember } from '../../ledger/members/find-member.ts';
import { memberNotFound } from '../../ledger/operation.ts';
import { jsonBody, parseInput } from '../../platform/http/body.ts';
import { BadRequest, header } from '../../platform/http/messages.ts';
import { Rejection } from '../../platform/http/rejection.ts';
import type { Answer } from './answers.ts';
import { programFor, SOURCE, type Call } from './call.ts';
import { readEmail } from './customer.ts';
import { requestOtpRequest, verifyOtpRequest } from './schemas.ts';

const TOKEN_SECONDS = 3_600;
/** One shop's server asks on behalf of all its customers. */
const CODES_PER_APP_HOUR = 600;

const audienceOf = ({ app }: Call) => `${SOURCE}:${app.id}`;

function purposeOf(call: Call, programId: number): Purpose {
  return { audience: audienceOf(call), programId, lifetimeSeconds: TOKEN_SECONDS };
}

function codeRequestIn(call: Call, body: { email: string; card_id?: number | null }): CodeRequest {
  const [only, ...others] = call.app.programs;
  const cardId = body.card_id ?? (others.length === 0 ? only : undefined);
  if (cardId === undefined) throw new BadRequest('card_id: is required, as this app has several');
  return {
    programId: programFor(call, cardId).id,
    email: String(readEmail(body.email).value),
    audience: audienceOf(call),
    source: { name: audienceOf(call), perHour: CODES_PER_APP_HOUR },
  };
}

export async function requestOtp(call: Call): Promise<Answer<'requestOtp'>> {
  const request = codeRequestIn(call, parseInput(requestOtpRequest, jsonBody(call.event)));
  if (!call.mailer) {
    throw new Rejection(
      501,
      'EMAIL_NOT_CONFIGURED',
      'Codes cannot be sent: the configuration has no email section',
    );
  }
  await sendCode(call, call.mailer, request);
  // The format also has `member`, which would tell anyone who asks whether an address is a member's.
  return {
    data: {
      message: 'A code has been sent to that address.',
      expires_in_minutes: SIGN_IN.codeMinutes,
      expires_in: SIGN_IN.codeMinutes * 60,
    },
  };
}

export async function verifyOtp(call: Call): Promise<Answer<'verifyOtp'>> {
  const body = parseInput(verifyOtpRequest, jsonBody(call.event));
  const request = codeRequestIn(call, body);
  const { programId, email } = request;
  if (!(await checkCode(call, request, body.otp))) {
    throw new Rejection(401, 'INVALID_OTP', 'The code is wrong, used or expired');
  }
  const address = { kind: 'email', value: email } as const;
  const member = await findOwnMember(call.ledger, programId, address);
  if (!member) throw memberNotFound(address);
  const token = await issueMemberToken(call, purposeOf(call, programId), { member, email });
  return { data: { token, expires_in: TOKEN_SECONDS, member_id: member.number, card_id: programId } };
}

/** The token's member, named as the token names them, so that a repeat after a merge is the same request. */
export async function requireMemberToken(call: Call, program: Program): Promise<Identifier> {
  const token = header(call.event, 'x-member-token');
  if (!token) throw new Rejection(401, 'MEMBER_TOKEN_REQUIRED', 'X-Member-Token: is required');
  const signedIn = await readMemberToken(call, purposeOf(call, program.id), token);
  if (!signedIn) {
    throw new Rejection(
      401,
      'INVALID_MEMBER_TOKEN',
      'X-Member-Token: has expired, or is not for this app and card',
    );
  }
  return byId(signedIn.issuedTo);
}
