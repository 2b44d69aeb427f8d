import { OVERUSED_CODES } from '../../../lib/features/vouchers/overused-codes.ts';
import { checkRedemption } from '../../../lib/ledger/rewards/redemptions.ts';
import { listWaiting } from '../../../lib/mechanisms/review/list.ts';
import { books } from '../../support/books.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';
import { voucherTill } from '../../support/voucher-till.ts';

export const [FIFTY_OFF, TENTH_OFF, FREE_DRINK, TWO_FOR_ONE, TOTE_BAG] = [1, 2, 3, 4, 5];
export const [DISH, TEA, COFFEE, TACO, BURRITO, WINE] = [10, 11, 12, 13, 14, 15];

export const REWARDS = [
  { id: FIFTY_OFF, title: '50 kr off', cost: 100, codeValidDays: 30, discount: { amountCents: 5000 } },
  { id: TENTH_OFF, title: '10% off', cost: 100, discount: { percent: 10, maxCents: 8000 } },
  { id: FREE_DRINK, title: 'Free drink', cost: 100, discount: { freeItem: [TEA, COFFEE, WINE] } },
  { id: TWO_FOR_ONE, title: 'Two for one', cost: 100, discount: { buyOneGetOne: [TACO, BURRITO] } },
  { id: TOTE_BAG, title: 'Tote bag', cost: 100 },
];

/** The signup bonus pays for one reward. */
export const bistro = (program = {}, sections = {}) => ({
  karmaVouchers: { program: PROGRAM },
  program: {
    tiers: [],
    rewards: REWARDS,
    earn: { points: 1, perCents: 100, excludedItems: [WINE] },
    ...program,
  },
  ...sections,
});

let nextUserId = 1;

export async function openBistro() {
  const deployment = await Deployment.start(bistro());
  const { karma } = deployment;
  const office = books(deployment);

  /** A new guest who has redeemed the reward at the till. */
  async function guestWith(rewardId = FIFTY_OFF) {
    const userId = nextUserId++;
    await karma.enroll(userId);
    const { generatedCode: code, redemptionId } = await karma.redeem(userId, rewardId);
    return {
      userId,
      code,
      redemptionId,
      redemption: () => checkRedemption(deployment.ledger, PROGRAM, { code }),
      /** The kinds of their entries since the redemption, oldest first. */
      since: async () =>
        (await office.entries(userId))
          .map(({ detail }) => detail.kind)
          .toReversed()
          .slice(2),
      overuses: async () =>
        (await listWaiting(OVERUSED_CODES, deployment.ledger, PROGRAM)).rows.filter(
          (one) => one.redemptionId === redemptionId,
        ),
    };
  }
  return { deployment, karma, office, guestWith, till: voucherTill(deployment) };
}
