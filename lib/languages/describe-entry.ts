import { asLanguage, type Language } from '../domain/language.ts';
import type { ProfileChange } from '../domain/members/profile-changes.ts';
import { ADJUSTMENT_CAUSES, type Entry, type Working } from '../domain/points/entry.ts';
import type { Program } from '../domain/program.ts';
import { sharedTexts, type SharedTexts } from './texts.ts';

export interface EntryDescription {
  title: string;
  /** A phrase for each reason or change: "Happy hour: double points", "News and offers: declined". */
  reasons: string[];
}

function reasonsFor(working: Working, { earning, format }: SharedTexts): string[] {
  if (working.belowMinimum) return [earning.belowMinimum];
  const { tier, promotions, forItems, capped } = working;
  const reasons: string[] = [];
  for (const { name, multiplier } of tier ? [tier, ...promotions] : promotions) {
    if (multiplier && multiplier.numerator !== multiplier.denominator)
      reasons.push(`${name}: ${earning.multiplied(format.factor(multiplier))}`);
  }
  for (const { name, bonus } of promotions) if (bonus) reasons.push(`${name}: ${earning.extra(bonus)}`);
  if (forItems > 0) reasons.push(earning.forItems(forItems));
  if (capped > 0) reasons.push(earning.capped(capped));
  return reasons;
}

const labelOf = (field: string, { profile }: SharedTexts) =>
  Object.entries(profile.fields).find(([name]) => name === field)?.[1] ?? field;

function valueOf({ field, value }: ProfileChange, { profile, format }: SharedTexts): string {
  if (field === 'birthday')
    return format.dayOfYear({ month: Number(value.slice(0, 2)), day: Number(value.slice(3)) });
  const language = field === 'language' && asLanguage(value);
  if (language) return sharedTexts(language).languageName;
  const isConsent = !['name', 'card'].includes(field) && (value === 'yes' || value === 'no');
  return isConsent ? profile[value === 'yes' ? 'agreed' : 'declined'] : value;
}

/** After an erasure only the names of the fields are left. */
function changesIn(fields: string[], changes: ProfileChange[] | undefined, texts: SharedTexts): string[] {
  if (!changes) return fields.map((field) => labelOf(field, texts));
  return changes.map((change) => {
    const value = valueOf(change, texts);
    return `${labelOf(change.field, texts)}: ${change.removed ? texts.profile.removed(value) : value}`;
  });
}

/**
 * An entry in plain words, for guests and staff. `changes` come from a profile entry's note; any other note
 * is the caller's to show or withhold.
 */
export function describeEntry(
  { detail, stamps, changes }: Entry & { changes?: ProfileChange[] },
  { currency }: Program,
  language: Language,
): EntryDescription {
  const texts = sharedTexts(language);
  const words = texts.entry;
  const money = (cents: number) => texts.format.money(cents, currency);
  const titled = (title: string, ...reasons: string[]) => ({ title, reasons });
  if ('isMoved' in detail && detail.isMoved) return titled(words.codeMoved(detail.title));
  switch (detail.kind) {
    case 'purchase': {
      const excluded = detail.excludedCents ? [texts.earning.excluded(money(detail.excludedCents))] : [];
      return {
        title: words.purchase(money(detail.amountCents)),
        reasons: [...reasonsFor(detail.working, texts), ...excluded],
      };
    }
    case 'refund':
      return {
        title: detail.amountCents ? words.refundOf(money(detail.amountCents)) : words.refund,
        reasons: detail.alreadyExpired > 0 ? [words.alreadyExpired(detail.alreadyExpired)] : [],
      };
    case 'redemption':
      return titled(stamps ? words.fullStampCard(detail.title) : words.redemption(detail.title));
    case 'cancellation':
    case 'codeUse':
    case 'codeRelease':
      return titled(words[detail.kind](detail.title));
    case 'merge':
      return titled(words.merge(detail.absorbedNumber));
    case 'status':
      return titled(words[detail.status]);
    case 'profile':
      if (detail.fields?.includes('signInLink')) return titled(words.signInLink);
      return detail.fields
        ? titled(words.changed, ...changesIn(detail.fields, changes, texts))
        : titled(words[detail.change]);
    case 'adjustment':
      return titled(words[ADJUSTMENT_CAUSES.find((cause) => cause === detail.cause) ?? 'adjustment']);
    case 'tier': {
      const { name, until } = detail;
      if (name === undefined) return titled(words.tierRemoved);
      return titled(until === undefined ? words.tier(name) : words.tierUntil(name, texts.format.date(until)));
    }
    default:
      return titled(words[detail.kind]);
  }
}
