import type { Program } from '../../domain/program.ts';
import type { SharedTexts } from '../../languages/texts.ts';
import type { LookAlike } from './look-alikes.ts';
import type { billTexts } from './texts/en.ts';

/** A look-alike in a sentence or two, for the console and the commands. */
export function describeLookAlike(
  { via, receiptNumber, purchaseId, amountCents, purchasedAt, match, record, otherMember }: LookAlike,
  { currency, timeZone }: Program,
  { texts, format }: { texts: typeof billTexts; format: SharedTexts['format'] },
): string {
  return [
    texts.bill(
      texts.via[via](receiptNumber),
      format.money(amountCents, currency),
      format.dateAndTime(purchasedAt, timeZone),
    ),
    record ? texts.earned(record.points, otherMember) : texts.waits(otherMember),
    record?.whollyRefunded && texts.refunded,
    match === 'sure' ? texts.sure(purchaseId ?? '') : texts.probable,
  ]
    .filter(Boolean)
    .join(' ');
}
