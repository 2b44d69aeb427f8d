import { randomUUID } from 'node:crypto';
import { byUser, cardIdentifier, emailIdentifier } from '../../lib/domain/members/identifiers.ts';
import { phoneIdentifier } from '../../lib/domain/members/phone.ts';
import { karmaPurchase } from '../../lib/domain/points/purchase.ts';
import { audit } from '../../lib/ledger/audit/audit.ts';
import { getMember } from '../../lib/ledger/members/find-member.ts';
import { history } from '../../lib/ledger/members/history.ts';
import { updateProfile } from '../../lib/ledger/members/profile.ts';
import { adjust } from '../../lib/ledger/points/adjust.ts';
import { refund } from '../../lib/ledger/points/refund.ts';
import { cancelRedemption } from '../../lib/ledger/rewards/redemptions.ts';
import { PROGRAM } from './settings.ts';
import { merge } from './guests.ts';

export const request = (requestId = randomUUID()) => ({
  programId: PROGRAM,
  source: 'test',
  actor: 'manager',
  requestId,
});

/** An operator's actions on a deployment's ledger, with members named by Karma user id. */
export function books(deployment) {
  const member = (userId) => getMember(deployment.ledger, PROGRAM, byUser(userId));
  return {
    member,
    entries: async (userId) =>
      (await history(deployment.ledger, await member(userId), { limit: 100 })).entries,
    link: (userId, { phone, email, card, ...profile }) =>
      updateProfile(deployment.ledger, request(), byUser(userId), {
        ...profile,
        identifiers: [
          phone && phoneIdentifier(phone, 'SE'),
          email && emailIdentifier(email),
          card && cardIdentifier(card),
        ].filter(Boolean),
      }),
    refund: (userId, purchaseId, amountCents, reference) =>
      refund(deployment.ledger, request(reference), {
        member: byUser(userId),
        purchase: karmaPurchase(purchaseId),
        amountCents,
      }),
    adjust: (userId, points, reason = 'Goodwill') =>
      adjust(deployment.ledger, request(), { member: byUser(userId), points, reason }),
    cancel: ({ redemptionId }) => cancelRedemption(deployment.ledger, request(), { id: redemptionId }),
    merge: (from, into) => merge(deployment.ledger, request(), { from: byUser(from), into: byUser(into) }),
    expectBalanced: async () => expect((await audit(deployment.ledger)).differences).toEqual([]),
  };
}

/** No signup bonus and no tiers, so that a test's sums are only its own. */
export const plain = (changes = {}) => ({
  program: { signupBonus: 0, tiers: [], rewards: [{ id: 70, title: 'Lunch', cost: 70 }], ...changes },
});
