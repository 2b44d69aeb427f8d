import { formatDay, type Day } from '../../domain/calendar.ts';
import type { Entry } from '../../domain/points/entry.ts';
import type { JournalLine } from '../../mechanisms/walk/journal.ts';
import type { Transaction } from '../../store/transaction.ts';
import {
  activitySlot,
  readStaffActions,
  staffActionsSlot,
  tallySlot,
  type StaffAction,
} from './items/activity.ts';
import type { TotalsAddress } from './items/totals.ts';
import { joiningOf, mergeTallies, visitTotalsOf, type Lookup } from './member-visits.ts';
import {
  personBehind,
  rank,
  record,
  staffMeasuresOf,
  type Activity,
  type Measure,
} from './rules/activity.ts';
import {
  changeInRepeats,
  visitsByDay,
  visitTotalsIn,
  withVisits,
  type GuestTally,
} from './rules/guest-tally.ts';
import { FEWEST_UNUSUAL_VISITS } from './rules/thresholds.ts';

/** A merge leaves older days as they were counted, so that the months it changes fit one transaction. */
const MERGE_REACH_DAYS = 5 * 366;

export const monthOf = (day: Day) => formatDay(day).slice(0, 7);

/** What is stored for one shard, with some more entries counted on top of it. */
export class ShardCount {
  readonly address: TotalsAddress;
  readonly #transaction: Transaction;
  readonly #lookup: Lookup;
  readonly #periods = new Map<string, Activity>();
  readonly #tallies = new Map<number, GuestTally>();
  readonly #staffActions = new Map<string, [StaffAction, ...StaffAction[]]>();

  constructor(transaction: Transaction, address: TotalsAddress, lookup: Lookup) {
    this.address = address;
    this.#transaction = transaction;
    this.#lookup = lookup;
  }

  /** How many items `save` would write. */
  get size(): number {
    return this.#periods.size + this.#tallies.size + this.#staffActions.size;
  }

  /** Has these ride along with the next read. */
  expect({ periods = [], members = [] }: { periods?: readonly string[]; members?: readonly number[] }): void {
    this.#transaction.expect(
      ...periods.map((period) => activitySlot(this.address, period)),
      ...members.map((number) => tallySlot(this.address, number)),
    );
  }

  async activityIn(period: string): Promise<Activity> {
    const activity = this.#periods.get(period) ??
      (await this.#transaction.peek(activitySlot(this.address, period))) ?? { series: {}, leaders: [] };
    this.#periods.set(period, activity);
    return activity;
  }

  async tallyOf(memberNumber: number): Promise<GuestTally> {
    const slot = tallySlot(this.address, memberNumber);
    return this.#tallies.get(memberNumber) ?? (await this.#transaction.peek(slot)) ?? { days: {} };
  }

  async staffActionsOf(page: { person: string; before: string; limit: number }): Promise<StaffAction[]> {
    const latest =
      this.#staffActions.get(page.person)?.filter(({ position }) => position < page.before) ?? [];
    return [...latest, ...(await readStaffActions(this.#transaction, this.address, page))];
  }

  async count({ position, pk, sk }: JournalLine, entry: Entry): Promise<void> {
    const { detail, memberNumber } = entry;
    const day = this.#lookup.dayOf(entry.at);
    if (detail.kind === 'signup') await this.#add('joined', joiningOf(entry).place, day, 1);
    if (detail.kind === 'purchase' || detail.kind === 'refund') await this.#countVisit(entry);
    if (detail.kind === 'merge') await this.#countMerge(entry, day - MERGE_REACH_DAYS);
    if (detail.kind === 'erasure')
      this.#tallies.set(memberNumber, { ...(await this.tallyOf(memberNumber)), isErased: true });
    if (detail.kind === 'redemption' || detail.kind === 'cancellation')
      await this.#add('rewards', String(detail.rewardId), day, detail.kind === 'redemption' ? 1 : -1);
    if (['redemption', 'cancellation', 'spend'].includes(detail.kind))
      await this.#add('points', '', day, -entry.points);

    const person = personBehind(entry);
    if (person === undefined) return;
    for (const [measure, value] of Object.entries(staffMeasuresOf(entry)))
      await this.#add(measure as Measure, person, day, value);
    const actions = this.#staffActions.get(person);
    if (actions) actions.push({ position, pk, sk });
    else this.#staffActions.set(person, [{ position, pk, sk }]);
  }

  save(): void {
    const [transaction, address] = [this.#transaction, this.address];
    for (const [period, activity] of this.#periods)
      transaction.put(activitySlot(address, period), activity, []);
    for (const [number, tally] of this.#tallies) transaction.put(tallySlot(address, number), tally, []);
    for (const [person, actions] of this.#staffActions)
      transaction.put(staffActionsSlot(address, person, actions[0].position), { deeds: actions });
  }

  async #add(measure: Measure, subject: string, day: Day, value: number): Promise<void> {
    record(await this.activityIn(monthOf(day)), { measure, subject, day, value }, 'add');
  }

  async #countVisit(entry: Entry): Promise<void> {
    const totals = await visitTotalsOf(this.#lookup, entry);
    if (!totals) return;
    await this.#add('visits', totals.place, totals.day, totals.visits);
    await this.#add('spend', totals.place, totals.day, totals.spendCents);
    const before = await this.tallyOf(entry.memberNumber);
    const after = withVisits(before, [totals]);
    for (const [day, change] of changeInRepeats([before], after)) await this.#add('repeats', '', day, change);
    await this.#replaceTally(entry.memberNumber, after, [totals.day]);
  }

  /** The other member's own shard counts their visits. This one adds what comes of the two being one guest. */
  async #countMerge(entry: Entry, since: Day): Promise<void> {
    const before = await this.tallyOf(entry.memberNumber);
    const { tally, absorbed, secondJoining } = await mergeTallies(this.#lookup, before, entry);
    for (const [day, change] of changeInRepeats([before, absorbed], tally)) {
      if (day >= since) await this.#add('repeats', '', day, change);
    }
    if (secondJoining?.isSignup)
      await this.#add('joined', secondJoining.place, this.#lookup.dayOf(secondJoining.at), -1);
    const days = visitsByDay(absorbed).flatMap(({ day }) => (day >= since ? day : []));
    await this.#replaceTally(entry.memberNumber, tally, days);
  }

  async #replaceTally(memberNumber: number, tally: GuestTally, changedDays: readonly Day[]): Promise<void> {
    this.#tallies.set(memberNumber, tally);
    for (const day of changedDays) {
      const [visits] = tally.days[day] ?? [0];
      const value = visits >= FEWEST_UNUSUAL_VISITS ? visits : 0;
      record(
        await this.activityIn(monthOf(day)),
        { measure: 'busy', subject: String(memberNumber), day, value },
        'set',
      );
    }
    const periods = new Set(changedDays.map(monthOf).flatMap((month) => [month, month.slice(0, 4)]));
    for (const period of periods)
      rank(await this.activityIn(period), memberNumber, visitTotalsIn(tally, period));
  }
}
