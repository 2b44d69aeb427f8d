import type { Program } from '../../lib/domain/program.ts';
import { Refusal } from '../../lib/domain/refusal.ts';
import { describeLookAlike } from '../../lib/features/bills/describe.ts';
import { LookAlikesFound, type LookAlike } from '../../lib/features/bills/look-alikes.ts';
import { billTexts } from '../../lib/features/bills/texts/en.ts';
import { format } from '../../lib/languages/en.ts';

export const ANYWAY_HELP = 'even if the same bill seems to have earned, or to be waiting';

export const lookAlikeText = (lookAlike: LookAlike, program: Program) =>
  describeLookAlike(lookAlike, program, { texts: billTexts, format });

/** A look-alike as --json prints one. Scripts rely on these names. */
export function lookAlikeView({
  match,
  via,
  purchaseId,
  receiptNumber,
  amountCents,
  purchasedAt,
  record,
  otherMember,
}: LookAlike) {
  return {
    match,
    via,
    purchaseId: purchaseId === undefined ? null : Number(purchaseId),
    receipt: receiptNumber ?? null,
    amountCents,
    purchasedAt: new Date(purchasedAt).toISOString(),
    points: record?.points ?? null,
    otherMemberNumber: otherMember ?? null,
  };
}

/** Runs an approval. One that has look-alikes is refused with their descriptions, unless `anyway` overrules them. */
export async function approveChecked<T>(
  program: Program,
  anyway: boolean,
  approve: (overruled?: readonly string[]) => Promise<T>,
): Promise<T> {
  try {
    return await approve(anyway ? [] : undefined);
  } catch (error) {
    if (!(error instanceof LookAlikesFound)) throw error;
    if (anyway) return approve(error.lookAlikes.map(({ key }) => key));
    const lines = error.lookAlikes.map((one) => lookAlikeText(one, program));
    throw new Refusal(error.code, `${lines.join(' ')} If it is another bill, approve it with --anyway`);
  }
}
