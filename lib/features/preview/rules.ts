import { newMember, type Member } from '../../domain/members/member.ts';
import { merged } from '../../domain/members/merge.ts';
import { withOpening } from '../../domain/members/opening.ts';
import { bringUpToDate } from '../../domain/members/up-to-date.ts';
import { countTowardDailyCap, earnedOnDayOf } from '../../domain/points/daily-caps.ts';
import { pointsAtBaseRate, pointsFor, type Buyer } from '../../domain/points/earning.ts';
import type { Entry, EntryDetail } from '../../domain/points/entry.ts';
import type { Purchase, PurchaseRef } from '../../domain/points/purchase.ts';
import { refunded, takeBack, takeBackLatest } from '../../domain/points/refunds.ts';
import { qualify, tierOf, withGrant } from '../../domain/points/tiers.ts';
import type { Moment, Program } from '../../domain/program.ts';

type Detail<Kind> = Extract<EntryDetail, { kind: Kind }>;
/** The promotions at a purchase's time, where managers' edits have made them differ from the rules' own. */
type PromotionsAt = (purchasedAt: number) => Program['promotions'];
type Step = { member: Member; points: number };

/** A purchase as it would have earned, and what it really did. */
interface Replayed extends Purchase {
  recordedPoints: number;
  standing: Omit<Buyer, 'earnedThatDay'>;
}

/** The points an entry issued, or as a negative took back, whether or not they had expired since. */
export function pointsIssued({ points, detail }: Entry): number {
  return detail.kind === 'refund' ? points - detail.alreadyExpired : points;
}

/** One member's history lived again under other rules, so that tiers are reached when those rules say. */
class Replay {
  readonly issued = new Map<Entry, number>();
  readonly #entries: readonly Entry[];
  readonly #rules: Program;
  readonly #current: Program;
  readonly #promotionsAt?: PromotionsAt;

  constructor(entries: readonly Entry[], rules: Program, current: Program, promotionsAt?: PromotionsAt) {
    this.#entries = entries;
    // Spending and expiry have no bearing on what is issued.
    this.#rules = { ...rules, expiry: undefined };
    this.#current = current;
    this.#promotionsAt = promotionsAt;
  }

  run(number: number): { member: Member; purchases: Replayed[] } {
    const entries = this.#entries.filter(({ memberNumber }) => memberNumber === number);
    const purchases: Replayed[] = [];
    let member = newMember({ id: '', number, programId: this.#rules.id, joinedVia: '' }, entries[0]?.at ?? 0);
    for (const entry of entries) {
      const { detail, at } = entry;
      const moment = { program: this.#rules, now: at };
      member = bringUpToDate(member, moment).member;
      let step: Step | undefined;
      if (detail.kind === 'signup') step = this.#signUp(member, entry, moment);
      if (detail.kind === 'purchase') step = this.#buy(member, entry, detail, purchases);
      if (detail.kind === 'refund') step = this.#refund(member, entry, detail, purchases);
      if (detail.kind === 'opening') {
        member = withOpening(
          member,
          {
            points: entry.points,
            lifetime: entry.earned,
            stamps: entry.stamps,
            tierPoints: detail.tierPoints,
          },
          moment,
        );
      }
      if (detail.kind === 'tier')
        member = withGrant(
          member,
          detail.tierId === undefined ? undefined : { id: detail.tierId, until: detail.until },
        );
      if (detail.kind === 'adjustment' && entry.earned < 0) {
        member = takeBackLatest(member, Math.min(this.#rules.signupBonus, member.earned));
      }
      if (detail.kind === 'merge') {
        const other = this.run(detail.absorbedNumber);
        member = merged(member, bringUpToDate(other.member, moment).member, moment);
        for (const purchase of other.purchases) purchases.push(purchase);
      }
      if (step) this.issued.set(entry, step.points);
      member = { ...(step?.member ?? member), lastEntryAt: at };
    }
    return { member, purchases };
  }

  #signUp(member: Member, entry: Entry, moment: Moment): Step {
    // A guest who comes back after an erasure gets no second bonus under any rules.
    const wasWithheld = entry.points === 0 && this.#current.signupBonus > 0;
    const points = wasWithheld ? 0 : this.#rules.signupBonus;
    return { member: qualify(member, points, moment), points };
  }

  #buy(member: Member, entry: Entry, sale: Detail<'purchase'>, purchases: Replayed[]): Step {
    const program = this.#rules;
    const { amountCents, purchasedAt } = sale;
    const standing = this.#standingFor(member, entry, sale, purchases);
    const earnedThatDay = earnedOnDayOf(member, program, purchasedAt);
    const promotions = this.#promotionsAt?.(purchasedAt) ?? program.promotions;
    const { points } = pointsFor({ ...program, promotions }, sale, { ...standing, earnedThatDay });
    const { memberId, memberNumber, seq, at } = entry;
    purchases.push({
      ...sale.purchase,
      memberId,
      memberNumber,
      seq,
      creditedAt: at,
      purchasedAt,
      amountCents,
      points,
      refundedCents: 0,
      refundedPoints: 0,
      whollyRefunded: amountCents === 0,
      recordedPoints: entry.points,
      standing,
    });
    const credited = qualify({ ...member, purchases: member.purchases + Number(amountCents > 0) }, points, {
      program,
      now: at,
    });
    return { member: countTowardDailyCap(credited, program, purchasedAt, points), points };
  }

  /** A late purchase earns at the tier held when it was made; one booked again for a tip, as it did before. */
  #standingFor(
    member: Member,
    { at }: Entry,
    sale: Detail<'purchase'>,
    purchases: Replayed[],
  ): Replayed['standing'] {
    const { purchasedAt } = sale;
    const since = purchasedAt < at ? purchases.filter((other) => other.purchasedAt >= purchasedAt) : [];
    const withdrawn = since.findLast(
      (other) =>
        other.whollyRefunded && other.purchasedAt === purchasedAt && other.source === sale.purchase.source,
    );
    const later = purchasedAt < member.lastEntryAt ? since : [];
    const earnedSince = later.reduce((sum, { points, refundedPoints }) => sum + points - refundedPoints, 0);
    const tier = tierOf(this.#rules, member, earnedSince);
    return withdrawn?.standing ?? { tier, isFirstPurchase: member.purchases === 0 };
  }

  #refund(member: Member, entry: Entry, detail: Detail<'refund'>, purchases: Replayed[]): Step {
    const { amountCents } = detail;
    const recorded = -pointsIssued(entry);
    const before = detail.purchase && openPurchase(purchases, detail.purchase, amountCents);
    if (!before) {
      // Any other figure was the caller's own, which no rule would have changed.
      const wasByRate = recorded === pointsAtBaseRate(this.#current, amountCents);
      const points = Math.min(
        wasByRate ? pointsAtBaseRate(this.#rules, amountCents) : recorded,
        member.earned,
      );
      return { member: takeBackLatest(member, points), points: -points };
    }

    const left = before.points - before.refundedPoints;
    const asRecorded = before.points === before.recordedPoints ? Math.min(recorded, left) : undefined;
    const purchase = refunded(before, { amountCents, points: asRecorded });
    const points = purchase.refundedPoints - before.refundedPoints;
    const closed = Number(purchase.whollyRefunded && !before.whollyRefunded);
    Object.assign(before, purchase);
    const debited = takeBack(member, this.#rules, { purchase, points, lapsed: [] }).member;
    return { member: { ...debited, purchases: debited.purchases - closed }, points: -points };
  }
}

/** Merged members who split a bill both hold its purchase. */
function openPurchase(
  purchases: Replayed[],
  { source, id }: PurchaseRef,
  cents: number,
): Replayed | undefined {
  const fitting = purchases.filter(
    (purchase) =>
      purchase.source === source &&
      purchase.id === id &&
      purchase.amountCents - purchase.refundedCents >= cents,
  );
  return fitting.find(({ whollyRefunded }) => !whollyRefunded) ?? fitting[0];
}

/**
 * What each signup, purchase and refund would have issued under `rules`. `entries` are those of the member
 * and of everyone merged into them, each one's in order; `current` is the program as it runs today.
 */
export function replay(
  member: Member,
  entries: readonly Entry[],
  { rules, current, promotionsAt }: { rules: Program; current: Program; promotionsAt?: PromotionsAt },
): Map<Entry, number> {
  const again = new Replay(entries, rules, current, promotionsAt);
  again.run(member.number);
  return again.issued;
}
