import { createHash } from 'node:crypto';
import { DAY_MS, type Instant } from '../../domain/calendar.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { lineageOf, type Member } from '../../domain/members/member.ts';
import { momentOf } from '../../ledger/ledger.ts';
import { findMember, readMember } from '../../ledger/members/find-member.ts';
import { withoutHints } from '../../ledger/members/hints.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { digest } from '../../store/slot.ts';
import { readToken, signToken, type Claims, type Purpose } from '../tokens.ts';
import { endedSessionSlot } from './items.ts';

export interface SignedIn {
  /** With proved contacts only. */
  member: Member;
  /** The address they proved to be theirs. Absent after a sign-in link. */
  email?: string;
  /** Absent in an app's token, and in a session that an earlier release began. */
  signedInAt?: Instant;
  /** The same in every renewal of one sign-in, so that signing out ends them all. */
  sessionId?: string;
}

const markOf = (memberId: string, email: string) =>
  createHash('sha256').update(`${memberId}:${email}`).digest('base64url').slice(0, 22);

export function issueMemberToken(
  runtime: Runtime,
  purpose: Purpose,
  { member, email, signedInAt, sessionId }: SignedIn,
): Promise<string> {
  return signToken(runtime, purpose, {
    sub: member.id,
    via: email && markOf(member.id, email),
    signedInAt,
    sid: sessionId,
  });
}

/**
 * Earlier releases gave a session no id. Version 0.2's is known by the millisecond of its sign-in. Version 0.1 did
 * not record that, so all the tokens that it gave one member share this name.
 */
const olderSessionId = (memberId: string, signedInAt: Instant | undefined) => digest(memberId, signedInAt);

/** A token of version 0.1 gets a session of its own here, which keeps it apart from its first renewal on. */
export const sessionIdOf = ({ sid, sub, signedInAt, iat }: Claims) =>
  sid ?? (signedInAt === undefined ? digest(sub, 'issued', iat) : olderSessionId(sub, signedInAt));

/** Ends the token's session, for every copy and renewal of it. The member's other sessions go on. */
export async function endMemberSession(
  runtime: Runtime,
  purpose: Purpose,
  token: string | undefined,
): Promise<void> {
  const { ledger } = runtime;
  const claims = await readToken(runtime, purpose, token);
  const member = claims && (await findMember(ledger, purpose.programId, byId(claims.sub)));
  if (!claims || !member) return;
  // A copy from before a merge names the member who was absorbed.
  const older = lineageOf(member).map(({ id }) => olderSessionId(id, claims.signedInAt));
  const slots = [...new Set([sessionIdOf(claims), ...older])].map((id) => endedSessionSlot(purpose, id));
  // The extra day covers a renewal that was under way.
  const until = ledger.now() + purpose.lifetimeSeconds * 1000 + DAY_MS;
  await ledger.table.transact(async (transaction) => {
    await transaction.getAll(slots);
    for (const slot of slots) transaction.put(slot, { until });
  });
}

/**
 * A token ends early when its session is ended, when its member is erased, or when the address that earned it is unlinked from them.
 * After a merge, `member` is the survivor and `issuedTo` the memberId in the token.
 */
export async function readMemberToken(
  runtime: Runtime,
  purpose: Purpose,
  token: string | undefined,
): Promise<(SignedIn & { issuedTo: string }) | undefined> {
  const claims = await readToken(runtime, purpose, token);
  if (!claims) return undefined;
  const { ledger } = runtime;
  const ended = endedSessionSlot(purpose, claims.sid ?? olderSessionId(claims.sub, claims.signedInAt));
  const member = await ledger.table.read(async (reader) => {
    reader.expect(ended);
    const found = await readMember(reader, momentOf(ledger, purpose.programId), byId(claims.sub));
    return !found || (await reader.get(ended)) ? undefined : withoutHints(reader, found);
  });
  if (!member) return undefined;
  const email = member.emails.find((held) => markOf(claims.sub, held) === claims.via);
  return claims.via === undefined || email !== undefined
    ? { member, email, signedInAt: claims.signedInAt, sessionId: sessionIdOf(claims), issuedTo: claims.sub }
    : undefined;
}
