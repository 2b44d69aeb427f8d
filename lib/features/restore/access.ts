// Keys, sessions and links that a restore brought back to life.
import * as z from 'zod/mini';
import { ALL_STAFF, staffKeySlot } from '../../access/staff/items.ts';
import { revokeStaff } from '../../access/staff/keys.ts';
import { staffSchema, type Staff } from '../../access/staff/roles.ts';
import { kindOf, type Draft } from '../../store/draft.ts';
import { keyOf, keyText, parseItem, type Item } from '../../store/slot.ts';
import type { FollowUp } from './books.ts';

const isStaff = ({ pk }: Item) => pk === ALL_STAFF.pk;
const isSession = (item: Item) => kindOf(item) === 'SESSION';
const isLink = (item: Item) => kindOf(item) === 'LINK';
const staffIn = (items: Item[]) => items.filter(isStaff).map((item) => parseItem(staffSchema, item));

export const isCredential = (item: Item) => isStaff(item) || isSession(item) || isLink(item);

function revoke(draft: Draft, actor: string, fate: string, matches: (staff: Staff) => boolean): FollowUp[] {
  return staffIn(draft.filter(isStaff))
    .filter((staff) => !staff.revoked && matches(staff))
    .map(({ name }) => ({
      description: `staff, ${name}: Their key ${fate}.`,
      apply: (ledger) => revokeStaff(ledger, name, actor),
    }));
}

/** Half a revocation and half an addition look the same, and only one of them is safe to complete. */
export function halfRestoredKeys(draft: Draft, actor: string): FollowUp[] {
  return revoke(
    draft,
    actor,
    'was only half restored, and is revoked',
    ({ keyHash }) => !draft.item(staffKeySlot(keyHash)),
  );
}

/** Keys that were revoked, or replaced under the same name, among the `old` table's credentials. */
export function revokedKeys(draft: Draft, old: Item[], actor: string): FollowUp[] {
  const later = staffIn(old);
  return revoke(draft, actor, 'is revoked again', ({ name, grantId, addedAt }) =>
    later.some((one) =>
      one.grantId === grantId
        ? one.revoked
        : one.name.toLowerCase() === name.toLowerCase() && one.addedAt >= addedAt,
    ),
  );
}

/** Once the restored table is in use, a session that the old one lacks may simply be a new one. */
export function endedSignIns(draft: Draft, old: Item[], { isInUse }: { isInUse: boolean }): FollowUp[] {
  const later = new Map(old.map((item) => [keyText(item), item]));
  const wasUsed = (link: Item) => link.usedBy === undefined && later.get(keyText(link))?.usedBy !== undefined;
  const ended = draft.filter((item) =>
    isLink(item) ? wasUsed(item) : isSession(item) && !isInUse && !later.has(keyText(item)),
  );
  return ended.map((item) => ({
    description: isLink(item)
      ? 'A sign-in link that had been used is removed.'
      : 'A staff session that had ended is removed.',
    apply: ({ table }) =>
      table.transact(async (transaction) => {
        if (await transaction.get({ ...keyOf(item), schema: z.object({}) })) transaction.delete(item);
      }),
  }));
}
