import { localDay, MINUTE_MS, startOfDay, type Instant } from '../../../lib/domain/calendar.ts';
import { byUser } from '../../../lib/domain/members/identifiers.ts';
import { karmaPurchase } from '../../../lib/domain/points/purchase.ts';
import type { Program } from '../../../lib/domain/program.ts';
import { Refusal } from '../../../lib/domain/refusal.ts';
import { recoverAward } from '../../../lib/interfaces/karma-events/operations/recover-award.ts';
import { attachTabGuest } from '../../../lib/interfaces/karma-events/operations/tab-guest.ts';
import type { Ledger } from '../../../lib/ledger/ledger.ts';
import { enroll, join } from '../../../lib/ledger/members/join.ts';
import { updateProfileOnce, setStatusOnce } from '../../../lib/ledger/members/profile-once.ts';
import { adjust } from '../../../lib/ledger/points/adjust.ts';
import { award } from '../../../lib/ledger/points/award.ts';
import { refund } from '../../../lib/ledger/points/refund.ts';
import { redeem } from '../../../lib/ledger/rewards/redeem.ts';
import { cancelRedemption, useCode } from '../../../lib/ledger/rewards/redemptions.ts';
import type { Guest, Visit } from './guests.ts';

export interface Stage {
  ledger: Ledger;
  program: Program;
  /** When the fill first began. Nothing happens later than this. */
  endsAt: Instant;
}

/**
 * One guest's months, played through the ledger's own operations on a clock of their own. Every step has a
 * fixed request id and decides only on replayable answers, so playing it again finishes it and repeats nothing.
 */
export class Story {
  readonly #stage: Stage;
  readonly #guest: Guest;
  readonly #ledger: Ledger;
  #now = 0;

  constructor(stage: Stage, guest: Guest) {
    this.#stage = stage;
    this.#guest = guest;
    this.#ledger = { ...stage.ledger, programs: [stage.program], now: () => this.#now };
  }

  async play(): Promise<void> {
    const { program, endsAt } = this.#stage;
    const { userId, profile } = this.#guest;
    const today = localDay(endsAt, program.timeZone);
    const visits = this.#guest.visits
      .map((visit) => ({
        ...visit,
        at: startOfDay(today - visit.daysAgo, program.timeZone) + visit.minute * MINUTE_MS,
      }))
      .filter(({ at }) => at < endsAt - 60 * MINUTE_MS);

    for (const [index, visit] of visits.entries()) {
      this.#now = visit.at;
      if (index === 0) {
        await enroll(this.#ledger, this.#next('karma', 'enroll'), {
          userId,
          locationId: program.locations?.[0] ?? 1,
        });
        await updateProfileOnce(this.#ledger, this.#next('cashier', 'link'), byUser(userId), profile);
      }
      await this.#dine(visit, index, index === visits.length - 1).catch(unlessRefused);
    }
    await this.#leaveWorkForStaff().catch(unlessRefused);
  }

  /** Moves the clock on, and names the request. */
  #next(by: 'karma' | 'cashier' | 'manager', step: string) {
    this.#now += MINUTE_MS;
    const origin = by === 'karma' ? { source: by } : { source: 'console', actor: `Demo ${by}` };
    return { programId: this.#stage.program.id, requestId: `demo-${this.#guest.userId}-${step}`, ...origin };
  }

  #cents(worth: number): number {
    const { points, perCents } = this.#stage.program.earn;
    // A program that gives a point or two for a whole meal would otherwise get absurd bills.
    const centsPerPoint = Math.min(100, Math.max(10, perCents / Math.max(1, points)));
    return Math.round(worth * centsPerPoint);
  }

  async #dine({ worth, craving }: Visit, index: number, isLast: boolean): Promise<void> {
    const [ledger, { userId }] = [this.#ledger, this.#guest];
    const member = byUser(userId);
    const sale = { member, purchase: karmaPurchase(userId * 100 + index), amountCents: this.#cents(worth) };
    const { balance } = await award(ledger, this.#next('karma', `award-${index}`), { ...sale, items: {} });

    const affordable = this.#stage.program.rewards.filter(
      ({ cost, code, stock, perMember, minTier }) =>
        cost <= balance && (code || !isLast) && (stock ?? perMember ?? minTier) === undefined,
    );
    const choice = isLast && userId % 2 === 1 ? 0 : craving;
    const reward = choice === undefined ? undefined : affordable[choice % affordable.length];
    if (reward) {
      const order = { member, rewardId: reward.id };
      const { redemptionId: id, code } = await redeem(ledger, this.#next('karma', `redeem-${index}`), order);
      if (isLast) return;
      if (worth % 31 === 0) await cancelRedemption(ledger, this.#next('manager', `cancel-${index}`), { id });
      else if (code) await useCode(ledger, this.#next('cashier', `use-${index}`), { id });
    } else if (worth % 29 === 0) {
      const part = { ...sale, amountCents: Math.round(sale.amountCents / 2) };
      await refund(ledger, this.#next('manager', `refund-${index}`), part);
    } else if (worth % 19 === 0) {
      const request = { ...this.#next('manager', `adjust-${index}`), actor: 'Demo manager' };
      await adjust(ledger, request, { member, points: 50, reason: 'Long wait for a table' });
    }
  }

  /** A few guests end with a missed award, a second membership or a suspension. */
  async #leaveWorkForStaff(): Promise<void> {
    const [ledger, { userId, profile }] = [this.#ledger, this.#guest];
    if (userId % 12 === 2) {
      const paid = { userId, purchaseId: userId * 100 + 99, amountCents: this.#cents(200 + (userId % 97)) };
      const location = String(this.#stage.program.locations?.[0] ?? 1);
      const found = { ...paid, location, purchasedAt: this.#now, isAmountExact: true, items: {}, doubts: [] };
      await recoverAward(ledger, this.#next('karma', 'recover'), found, { mode: 'report' });
    } else if (userId % 18 === 5) {
      const email = { kind: 'email', value: `second.address.${userId}@example.com` } as const;
      const name = { firstName: profile.firstName, lastName: profile.lastName };
      await join(ledger, { ...this.#next('karma', 'join'), source: 'card' }, email, name);
      await attachTabGuest(ledger, this.#next('karma', 'tab'), { userId, email });
    } else if (userId % 36 === 0) {
      const suspension = {
        member: byUser(userId),
        status: 'suspended',
        reason: 'Card reported lost',
      } as const;
      await setStatusOnce(ledger, this.#next('manager', 'suspend'), suspension);
    }
  }
}

/** The rules are the operator's, and may forbid what a guest tries, such as a reward that is out of season. */
export function unlessRefused(error: unknown): undefined {
  if (!(error instanceof Refusal)) throw error;
  return undefined;
}
