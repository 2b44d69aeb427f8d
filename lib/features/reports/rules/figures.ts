import { formatDay, type Day } from '../../../domain/calendar.ts';
import type { Program } from '../../../domain/program.ts';
import { costCentsOf } from '../../../domain/rewards/discounts.ts';
import { partsOfPlace, type Reading } from './activity.ts';
import { periodsOf, type ReportRange } from './report.ts';

export interface VisitFigures {
  visits: number;
  spendCents: number;
  /** Null with no visits, as `repeatRate` is. */
  averageBillCents: number | null;
  newMembers: number;
}

export interface ProgramFigures extends VisitFigures {
  repeatVisits: number;
  /** From 0 to 1. */
  repeatRate: number | null;
  /** Net of cancellations, as the next three are. */
  rewards: number;
  pointsRedeemed: number;
  rewardCostCents: number;
  /** Those that `rewardCostCents` leaves out. */
  rewardsWithoutValue: number;
}

/** Plain JSON. Dates are YYYY-MM-DD, and a `period` is a date or YYYY-MM. */
export interface FiguresReport {
  programId: number;
  timeZone: string;
  currency: string;
  from: string;
  until: string;
  by: ReportRange['by'];
  total: ProgramFigures;
  before: ProgramFigures & { from: string; until: string };
  periods: (ProgramFigures & { period: string })[];
  /** `location` is null where the source does not tell it. */
  locations: (VisitFigures & { source: string; location: string | null })[];
}

/** As many days, ending the day before. */
export const rangeBefore = ({ from, until }: { from: Day; until: Day }) => ({
  from: 2 * from - until - 1,
  until: from - 1,
});

const noFigures = (): ProgramFigures => ({
  visits: 0,
  spendCents: 0,
  averageBillCents: null,
  newMembers: 0,
  repeatVisits: 0,
  repeatRate: null,
  rewards: 0,
  pointsRedeemed: 0,
  rewardCostCents: 0,
  rewardsWithoutValue: 0,
});

const FIGURE_OF: Partial<Record<string, Exclude<keyof ProgramFigures, 'averageBillCents' | 'repeatRate'>>> = {
  visits: 'visits',
  spend: 'spendCents',
  joined: 'newMembers',
  repeats: 'repeatVisits',
  rewards: 'rewards',
  points: 'pointsRedeemed',
};
const PLACED = new Set(['visits', 'spend', 'joined']);

function withRatios<T extends ProgramFigures>(figures: T): T {
  const { visits, spendCents, repeatVisits } = figures;
  if (visits <= 0) return figures;
  return { ...figures, averageBillCents: Math.round(spendCents / visits), repeatRate: repeatVisits / visits };
}

/** Adds up readings, in any order. */
export class FiguresBuilder {
  readonly #program: Program;
  readonly #range: ReportRange;
  readonly #periods: FiguresReport['periods'];
  readonly #periodOn: Map<Day, ProgramFigures>;
  readonly #total = noFigures();
  readonly #before = noFigures();
  readonly #places = new Map<string, ProgramFigures>();
  readonly #values: Map<string, number | undefined>;

  constructor(program: Program, range: ReportRange) {
    this.#program = program;
    this.#range = range;
    ({ periods: this.#periods, periodOn: this.#periodOn } = periodsOf(range, noFigures));
    this.#values = new Map(program.rewards.map((reward) => [String(reward.id), costCentsOf(reward)]));
  }

  /** It must be from the range or from the one before. */
  add({ measure, subject, day, value }: Reading): void {
    const figure = FIGURE_OF[measure];
    if (!figure) return;
    const period = this.#periodOn.get(day);
    const sums = period ? [period, this.#total] : [this.#before];
    if (period && PLACED.has(measure)) sums.push(this.#place(subject));
    for (const sum of sums) {
      sum[figure] += value;
      if (measure !== 'rewards') continue;
      const cents = this.#values.get(subject);
      if (cents === undefined) sum.rewardsWithoutValue += value;
      else sum.rewardCostCents += value * cents;
    }
  }

  finish(): FiguresReport {
    const { id: programId, timeZone, currency } = this.#program;
    const dates = ({ from, until }: { from: Day; until: Day }) => ({
      from: formatDay(from),
      until: formatDay(until),
    });
    const locations = [...this.#places]
      .sort(([one, a], [other, b]) => b.spendCents - a.spendCents || (one < other ? -1 : 1))
      .map(([place, figures]) => {
        const { visits, spendCents, averageBillCents, newMembers } = withRatios(figures);
        return { ...partsOfPlace(place), visits, spendCents, averageBillCents, newMembers };
      });
    return {
      programId,
      timeZone,
      currency,
      ...dates(this.#range),
      by: this.#range.by,
      total: withRatios(this.#total),
      before: { ...dates(rangeBefore(this.#range)), ...withRatios(this.#before) },
      periods: this.#periods.map(withRatios),
      locations: locations.filter((row) => row.visits || row.spendCents || row.newMembers),
    };
  }

  #place(place: string): ProgramFigures {
    const figures = this.#places.get(place) ?? noFigures();
    this.#places.set(place, figures);
    return figures;
  }
}
