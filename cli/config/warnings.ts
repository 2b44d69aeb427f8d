import { localDay } from '../../lib/domain/calendar.ts';
import type { Program, Promotion, Reward } from '../../lib/domain/program.ts';
import { flawsOf } from '../../lib/features/offers/rules/flaws.ts';
import { describeFlaw } from '../../lib/features/offers/texts/index.ts';
import type { Config } from '../../lib/platform/config/config.ts';

/** What is valid, but would not do what its owner expects. */
export function warningsAbout(config: Config, now: number): string[] {
  return config.programs.flatMap((program) =>
    [...aboutRewards(config, program), ...aboutOffers(program, now), ...aboutKarma(config, program)].map(
      (text) => `Program ${program.id}: ${text}`,
    ),
  );
}

function aboutRewards({ karmaVouchers }: Config, { id: programId, rewards }: Program): string[] {
  return rewards.flatMap(({ id, title, code, discount }) => {
    const name = `reward ${id} (${title})`;
    if (!code)
      return `${name} has "code: false". At Karma it takes the points and nothing comes off the bill. Remove that line.`;
    const isUnpriced = karmaVouchers?.program === programId && !discount;
    return isUnpriced
      ? `${name} has no discount, so Karma's checkout refuses its code and staff must use it in the console.`
      : [];
  });
}

export const flawsInWords = (rule: Promotion | Omit<Reward, 'id'>, program: Program, now: number) =>
  flawsOf(rule, program, localDay(now, program.timeZone)).map((flaw) => describeFlaw('en', flaw));

function aboutOffers(program: Program, now: number): string[] {
  return [...program.rewards, ...program.promotions].flatMap((rule) => {
    const name = 'id' in rule ? `reward ${rule.id} (${rule.title})` : `promotion "${rule.name}"`;
    return flawsInWords(rule, program, now).map((flaw) => `${name}: ${flaw}`);
  });
}

function aboutKarma({ card }: Config, { id, link, earn }: Program): string[] {
  const warnings = [];
  if (card?.program === id && !link) {
    warnings.push(
      'it has no "link", so a guest who joins on the card page cannot connect their card to Karma by themselves.',
    );
  }
  if (earn.excludedItems?.length) {
    warnings.push(
      "Karma's award has no prices, so excludedItems still earn points at a Karma till. They are never discounted.",
    );
  }
  return warnings;
}
