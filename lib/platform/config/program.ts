import { isSupportedCountry } from 'libphonenumber-js/min';
import * as z from 'zod';
import type { Program } from '../../domain/program.ts';
import { sharedTexts } from '../../languages/texts.ts';
import { cents, day, id, itemId, multiplier, points, text, unique } from './fields.ts';
import { promotion } from './promotions.ts';
import { reward } from './rewards.ts';

/** A member holds a lot for each day with a visit in the window, so windows have a bound. */
const months = z.int().min(1).max(60);

function isTimeZone(timeZone: string): boolean {
  try {
    return new Intl.DateTimeFormat('en', { timeZone }).resolvedOptions().timeZone !== '';
  } catch {
    return false;
  }
}

const earn = z.strictObject({
  points,
  perCents: cents.min(1),
  rounding: z.enum(['nearest', 'down']).default('nearest'),
  minimumCents: cents.default(0),
  itemBonuses: z
    .array(z.strictObject({ itemId, points }))
    .max(1_000)
    .superRefine(unique('itemId'))
    .default([]),
  maxPerPurchase: points.min(1).optional(),
  maxPerDay: points.min(1).optional(),
  excludedItems: z.array(itemId).max(2_000).optional(),
});

const tier = z.strictObject({ id, name: text(80), from: points, multiplier: multiplier.prefault(1) });

/** The lengths are Karma's. `checkConfig` puts the defaults into the configured language. */
export const linkSettings = z.strictObject({
  rewardId: id,
  title: text(80).default(sharedTexts('en').linkEntry.title),
  description: z.string().trim().max(500).default(sharedTexts('en').linkEntry.description),
});

const birthday = z
  .strictObject({ points: points.min(1).optional(), reward: id.optional() })
  .refine(
    (gift) => (gift.points === undefined) !== (gift.reward === undefined),
    'give either points or a reward',
  );

export const program = z
  .strictObject({
    id,
    name: text(100),
    status: z.enum(['active', 'paused']).default('active'),
    currency: z
      .string()
      .refine(
        (code) => Intl.supportedValuesOf('currency').includes(code),
        'write an ISO 4217 code in capitals, such as SEK',
      ),
    country: z
      .string()
      .refine(
        (code): boolean => isSupportedCountry(code),
        'write a two-letter country code in capitals, such as SE',
      ),
    timeZone: z.string().refine(isTimeZone, 'write an IANA time zone, such as Europe/Stockholm'),
    locations: z.array(id).min(1, 'is empty; leave it out to allow any location').max(10_000).optional(),
    signupBonus: points.default(0),
    earn,
    tiers: z.array(tier).max(20).superRefine(unique('id')).superRefine(unique('from')).default([]),
    tierWindowMonths: months.optional(),
    expiry: z
      .strictObject({
        months,
        after: z.enum(['earning', 'inactivity']).default('earning'),
        from: day.optional(),
      })
      .optional(),
    promotions: z.array(promotion).max(100).default([]),
    // One batched read holds 100 keys, which keeps the catalogue's stock to one round trip.
    rewards: z.array(reward).max(100).superRefine(unique('id')).default([]),
    stampCard: z
      .strictObject({
        stamps: z.int().min(1).max(100),
        minimumCents: cents.min(1).default(1),
        reward: id,
        maxPerDay: z.int().min(1).max(100).optional(),
      })
      .optional(),
    link: linkSettings.optional(),
    birthday: birthday.optional(),
  })
  .superRefine(({ tiers, rewards, stampCard, link, birthday, earn }, context) => {
    const complain = (message: string, ...path: (string | number)[]) =>
      context.addIssue({ code: 'custom', path, message });
    rewards.forEach(({ minTier }, index) => {
      if (minTier === undefined || tiers.some((defined) => defined.id === minTier)) return;
      complain(`there is no tier ${minTier}; use the id of one under "tiers"`, 'rewards', index, 'minTier');
    });
    if (rewards.some((defined) => defined.id === link?.rewardId)) {
      complain('is the id of a reward; give the link an id of its own', 'link', 'rewardId');
    }
    earn.itemBonuses.forEach(({ itemId }, index) => {
      if (!earn.excludedItems?.includes(itemId)) return;
      complain(
        'is also in excludedItems; remove it from one of the two',
        'earn',
        'itemBonuses',
        index,
        'itemId',
      );
    });
    const gifts = [
      ['stampCard', 'a full card', stampCard?.reward],
      ['birthday', 'a birthday', birthday?.reward],
    ] as const;
    for (const [key, occasion, rewardId] of gifts) {
      if (rewardId === undefined) continue;
      const prize = rewards.find((defined) => defined.id === rewardId);
      if (!prize)
        complain(`there is no reward ${rewardId}; use the id of one under "rewards"`, key, 'reward');
      else if (prize.stock !== undefined)
        complain(`${occasion} must always pay out; use a reward with no stock`, key, 'reward');
    }
  })
  .transform((rules): Program => ({ ...rules, tiers: rules.tiers.toSorted((a, b) => a.from - b.from) }));
