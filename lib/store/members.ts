import * as z from 'zod/mini';
import {
  byId,
  byUser,
  holds,
  IDENTIFIER_LABELS,
  identifiersOf,
  type Identifier,
} from '../domain/members/identifiers.ts';
import { memberSchema, type Member } from '../domain/members/member.ts';
import { Refusal } from '../domain/refusal.ts';
import { Contended } from './faults.ts';
import { SHARDS } from './layout.ts';
import { nameRecordsOf } from './names.ts';
import { phoneEndingListing } from './phone-endings.ts';
import type { Reader } from './reader.ts';
import { BrokenItem, digest, keyText, type Key, type Slot } from './slot.ts';
import type { Transaction } from './transaction.ts';

/**
 * Every identifier has one item, which is what makes it unique. One of them, the member's home, holds the
 * member; the others point to it. Home is the first Karma user, so a till's call follows no pointer.
 */
const identitySchema = z.discriminatedUnion('is', [
  z.extend(memberSchema, { is: z.literal('member') }),
  z.object({
    is: z.literal('pointer'),
    home: z.string(),
    number: z.int(),
    purchaseScopes: z.array(z.string()),
  }),
  // A Karma user who had the signup bonus and was then unlinked or erased.
  z.object({ is: z.literal('vacated') }),
]);
type Identity = z.output<typeof identitySchema>;

export const IDENTITY_SK = 'IDENTITY';

/** Keys that outlive an erasure carry this instead of the Karma user id. */
export const userScope = (programId: number, userId: number) => digest('user', programId, userId);

export const memberPartition = (programId: number, memberId: string) => `${programId}#ID#${memberId}`;
export const memberList = (programId: number, shard: number) => `${programId}#MEMBERS#${shard}`;
export const shardOf = (memberNumber: number) => memberNumber % SHARDS;

export function identitySlotAt(pk: string): Slot<Identity> {
  return {
    pk,
    sk: IDENTITY_SK,
    schema: identitySchema,
    // Nothing listed changes with the balance, so an award does not rewrite the index.
    listing: (identity) =>
      identity.is === 'member'
        ? { listPk: memberList(identity.programId, shardOf(identity.number)), listSk: identity.id }
        : phoneEndingListing(pk),
  };
}

export function identitySlot(programId: number, { kind, value }: Identifier): Slot<Identity> {
  return identitySlotAt(
    `${programId}#${kind.toUpperCase()}#${kind === 'user' ? userScope(programId, value) : value}`,
  );
}

/** A Karma user's item, for a caller that has only their scope. */
export const userSlot = (programId: number, scope: string) => identitySlotAt(`${programId}#USER#${scope}`);

export function memberIn(identity: Identity | undefined): Member | undefined {
  if (identity?.is !== 'member') return undefined;
  const { is, ...member } = identity;
  return member;
}

/** The member as stored. `alsoRead` names keys to fetch with them when a pointer has to be followed. */
export async function loadMember(
  reader: Reader,
  programId: number,
  identifier: Identifier,
  alsoRead: (purchaseScopes: string[]) => Key[] = () => [],
): Promise<Member | undefined> {
  const slot = identitySlot(programId, identifier);
  const identity = await reader.get(slot);
  if (identity?.is !== 'pointer') return memberIn(identity);
  reader.expect(...alsoRead(identity.purchaseScopes));
  const home = identitySlotAt(identity.home);
  const member = memberIn(await reader.get(home));
  if (member && holds(member, identifier)) return member;
  // Pointers move in the same commit as the member, so if neither has changed, one is damaged.
  if (await reader.hasChanged([slot, home])) throw new Contended('The member moved between two reads');
  throw new BrokenItem('A pointer leads to no member');
}

export interface IdentityRecord {
  identifier: Identifier;
  slot: Slot<Identity>;
  value: Identity;
}

function homeOf({ programId, karmaUsers, id }: Member): Slot<Identity> {
  return identitySlot(programId, karmaUsers[0] ? byUser(karmaUsers[0].id) : byId(id));
}

/**
 * The keys that finding a member by id reads. An item that leads to a member can keep them, to save round trips.
 * They are only fetched ahead, so it does no harm if the member has moved since. They hold no contact details.
 */
export function memberKeysOf(member: Member): string[] {
  return [...new Set([identitySlot(member.programId, byId(member.id)).pk, homeOf(member).pk])];
}

export function expectMember(reader: Reader, memberKeys: readonly string[] = []): void {
  reader.expect(...memberKeys.map(identitySlotAt));
}

export function identityRecordsOf(member: Member): IdentityRecord[] {
  const { programId, number, purchaseScopes } = member;
  const home = homeOf(member).pk;
  return identifiersOf(member).map((identifier) => {
    const slot = identitySlot(programId, identifier);
    const value: Identity =
      slot.pk === home ? { is: 'member', ...member } : { is: 'pointer', home, number, purchaseScopes };
    return { identifier, slot, value };
  });
}

/** The keys that saving a new member will read, so that they can share one round trip. */
export function keysOf(member: Member): Key[] {
  return identityRecordsOf(member).map(({ slot }) => slot);
}

function withPurchaseScopes(member: Member): Member {
  if (member.status === 'erased') return member;
  const users = member.karmaUsers.map((user) => userScope(member.programId, user.id));
  const scopes = [...new Set([...member.purchaseScopes, ...users])];
  return { ...member, purchaseScopes: scopes.length > 0 ? scopes : [member.id] };
}

/**
 * Writes the difference between the members as stored (none for a new member, two for a merge) and the
 * member they became. Linking, unlinking, merging and erasing are all this one step.
 */
export async function saveMember(
  transaction: Transaction,
  stored: readonly Member[],
  next: Member,
): Promise<Member> {
  const member = withPurchaseScopes(next);
  const records = identityRecordsOf(member);
  const { dropped, isNew, ...rest } = difference(stored.flatMap(identityRecordsOf), records);
  // Fields that a later release added follow the member to a new home. They may be personal, so an erasure
  // rewrites every item without them.
  const isErased = member.status === 'erased';
  const changed = isErased && rest.changed.length > 0 ? records : rest.changed;
  const homes = stored.map((each) => transaction.itemAt(homeOf(each)));
  transaction.expect(...[...changed, ...dropped].map(({ slot }) => slot));

  for (const record of changed) {
    const holder = await transaction.get(record.slot);
    if (isNew(record) && holder && holder.is !== 'vacated') {
      const label = IDENTIFIER_LABELS[record.identifier.kind];
      throw new Refusal('IDENTIFIER_TAKEN', `That ${label} already belongs to member ${holder.number}`);
    }
    const replaced = holder?.is === 'pointer' ? [transaction.itemAt(record.slot)] : [];
    transaction.put(
      record.slot,
      record.value,
      isErased ? [] : record.value.is === 'member' ? homes : replaced,
    );
  }
  for (const { slot, identifier } of dropped) {
    await transaction.get(slot);
    const user = stored.flatMap(({ karmaUsers }) => karmaUsers).find(({ id }) => id === identifier.value);
    if (user && (user.bonus > 0 || user.hadBonus)) transaction.put(slot, { is: 'vacated' }, []);
    else transaction.delete(slot);
  }
  await saveNames(transaction, stored, member);
  return member;
}

async function saveNames(transaction: Transaction, stored: readonly Member[], member: Member): Promise<void> {
  const { changed, dropped } = difference(stored.flatMap(nameRecordsOf), nameRecordsOf(member));
  if (stored.length > 0) await transaction.getAll([...changed, ...dropped].map(({ slot }) => slot));
  for (const { slot, value } of changed) transaction.put(slot, value);
  for (const { slot } of dropped) transaction.delete(slot);
}

/** The same however the fields were ordered. */
const contentOf = (value: object) =>
  JSON.stringify(Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1))));

function difference<R extends { slot: Key; value: object }>(before: R[], after: R[]) {
  const had = new Map(before.map(({ slot, value }) => [keyText(slot), contentOf(value)]));
  const kept = new Set(after.map(({ slot }) => keyText(slot)));
  return {
    changed: after.filter(({ slot, value }) => had.get(keyText(slot)) !== contentOf(value)),
    dropped: before.filter(({ slot }) => !kept.has(keyText(slot))),
    isNew: ({ slot }: R) => !had.has(keyText(slot)),
  };
}
