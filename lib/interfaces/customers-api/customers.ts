import type * as z from 'zod/mini';
import { readQrPayload } from '../../access/guests/qr.ts';
import { byId, cardIdentifier, emailIdentifier, type Identifier } from '../../domain/members/identifiers.ts';
import { spendable, type Member } from '../../domain/members/member.ts';
import { stampsHeld } from '../../domain/points/stamps.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import { join } from '../../ledger/members/join.ts';
import { updateProfile } from '../../ledger/members/profile.ts';
import { jsonBody, parseInput } from '../../platform/http/body.ts';
import { json, type HttpResponse } from '../../platform/http/messages.ts';
import { Rejection } from '../../platform/http/rejection.ts';
import { SOURCE, type Call } from './call.ts';
import { enrollRequest, lookupQuery, type customerAnswer } from './schemas.ts';

function customerView(member: Member, email = member.emails[0]): z.output<typeof customerAnswer> {
  return {
    customer_code: member.number,
    masked_email: email?.replace(/^(.)[^@]*/u, '$1***') ?? null,
    stamp_count: stampsHeld(member),
    point_balance: spendable(member),
  };
}

async function identifierIn(call: Call): Promise<Identifier> {
  const { code, qr } = parseInput(lookupQuery, call.event.queryStringParameters ?? {});
  if (qr) {
    const scanned = await readQrPayload(call, call.program.id, qr);
    if (!scanned) throw new Rejection(422, 'invalid_qr');
    return scanned;
  }
  if (!code) throw new Rejection(400, 'code or qr is required');
  const typed = cardIdentifier(code);
  if (!typed) throw new Rejection(404, 'customer_not_found');
  return typed;
}

export async function lookUp(call: Call): Promise<HttpResponse> {
  const member = await getMember(call.ledger, call.program.id, await identifierIn(call));
  return json(200, { data: customerView(member) });
}

export async function enroll(call: Call): Promise<HttpResponse> {
  const { event, ledger, program } = call;
  const body = parseInput(enrollRequest, jsonBody(event));
  if (!body.email?.trim()) throw new Rejection(422, 'email_required');
  if (!body.consent_terms) throw new Rejection(422, 'consent_terms_required');
  if (!body.consent_privacy) throw new Rejection(422, 'consent_privacy_required');
  const email = emailIdentifier(body.email);
  if (!email) throw new Rejection(422, 'invalid_email');

  const marketing = body.consent_marketing;
  const consents = { terms: true, privacy: true, ...(typeof marketing === 'boolean' && { marketing }) };
  const origin = { programId: program.id, source: SOURCE };
  const { member: found, isNew } = await join(ledger, origin, email, { consents });
  // A member who came in another way may be agreeing for the first time.
  const member = isNew
    ? found
    : await updateProfile(ledger, origin, byId(found.id), { identifiers: [email], consents });
  call.note({ memberNumber: member.number });
  return json(isNew ? 201 : 200, { data: { ...customerView(member, String(email.value)), is_new: isNew } });
}
