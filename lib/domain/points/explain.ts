import { formatDay } from '../calendar.ts';
import type { Fraction } from '../fraction.ts';
import { formatMoney } from '../money.ts';
import type { Entry, Working } from './entry.ts';

const CAUSES: Partial<Record<string, string>> = {
  secondBonus: 'Second signup bonus taken back',
  bonusReturned: 'Signup bonus given back',
  detached: 'Moved with a detached Karma user',
  birthday: 'Birthday gift',
};

const times = ({ numerator, denominator }: Fraction, name: string) => `× ${numerator / denominator} ${name}`;

function explainWorking(working: Working, currency: string): string {
  if (working.belowMinimum) return 'below the minimum';
  const { rate, tier, promotions, forAmount, forItems, capped } = working;
  return [
    `${rate.points} per ${formatMoney(rate.perCents, currency)}`,
    tier && times(tier.multiplier, tier.name),
    ...promotions.map(({ name, multiplier }) => multiplier && times(multiplier, name)),
    `= ${forAmount}`,
    forItems > 0 && `+ ${forItems} for items`,
    ...promotions.map(({ name, bonus }) => bonus && `+ ${bonus} ${name}`),
    capped > 0 && `− ${capped} over the cap`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** One line that says what an entry is and how its points were reached. */
export function explainEntry({ detail, stamps }: Entry, currency: string): string {
  if ('isMoved' in detail && detail.isMoved)
    return `The code for ${detail.title} moved with a detached Karma user`;
  switch (detail.kind) {
    case 'signup':
      return 'Joined';
    case 'opening':
      return 'Opening balance';
    case 'purchase':
      return `Purchase of ${formatMoney(detail.amountCents, currency)}: ${explainWorking(detail.working, currency)}`;
    case 'refund': {
      const expired =
        detail.alreadyExpired > 0 ? `; ${detail.alreadyExpired} points had already expired` : '';
      return `Refund of ${formatMoney(detail.amountCents, currency)}${expired}`;
    }
    case 'redemption':
      return stamps ? `Full stamp card: ${detail.title}` : `Redeemed ${detail.title}`;
    case 'cancellation':
      return `Cancelled ${detail.title}`;
    case 'codeUse':
      return `Used the code for ${detail.title}`;
    case 'spend':
      return 'Points spent';
    case 'expiry':
      return 'Points expired';
    case 'adjustment':
      return CAUSES[detail.cause ?? ''] ?? 'Adjustment';
    case 'repair':
      return 'Repair after a restore';
    case 'codeRelease':
      return `The code for ${detail.title} can be used again`;
    case 'tier':
      if (detail.name === undefined) return 'Granted tier removed';
      return `Granted ${detail.name}${detail.until === undefined ? '' : ` until ${formatDay(detail.until)}`}`;
    case 'unknown':
      return `An entry from a later release (${detail.storedKind})`;
    case 'erasure':
      return 'Erased; balance written off';
    case 'stamps':
      return `Stamps: ${stamps ?? 0}`;
    case 'merge':
      return `Merged with member ${detail.absorbedNumber}`;
    case 'status':
      return detail.status === 'suspended' ? 'Suspended' : 'Suspension lifted';
    case 'profile':
      if (detail.fields) return `Changed ${detail.fields.join(', ')}`;
      return detail.change === 'linked' ? 'Details added' : 'Details removed';
  }
}
