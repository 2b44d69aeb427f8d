// Shortcuts for tests that need two members merged, or a receipt entered, and are about something else.
import { connectByCode, previewLinkCode } from '../../lib/features/linking/connect.ts';
import { mergeMembers, pairAsShown } from '../../lib/features/linking/merge.ts';
import { addReceipt } from '../../lib/features/receipts/credit-receipt.ts';
import { findMember } from '../../lib/ledger/members/find-member.ts';
import { withoutHints } from '../../lib/ledger/members/hints.ts';

/** Looks at the two and merges them, as a manager does. */
export async function merge(ledger, origin, { from, into, isOneGuest = false }) {
  const [kept, other] = [
    await findMember(ledger, origin.programId, into),
    await findMember(ledger, origin.programId, from),
  ];
  const shown = kept && other ? pairAsShown(kept, other) : '';
  const { member } = await mergeMembers(ledger, origin, { from, into, isOneGuest, shown });
  return { member, changed: kept.id !== other.id };
}

/** Types a link code. Staff look at whose it is first. */
export async function typeLinkCode(ledger, origin, typed) {
  if (typed.by === 'guest') return connectByCode(ledger, origin, typed);
  const preview = await previewLinkCode(ledger, origin, typed);
  if ('outcome' in preview) return preview;
  return connectByCode(ledger, origin, { ...typed, shown: pairAsShown(preview.card, preview.till) });
}

/** As a cashier with these limits, or without any as the operator. */
export const enterReceipt = (ledger, request, receipt, limits?) =>
  addReceipt(ledger, request, receipt, limits ? { role: 'cashier', limits } : { role: 'operator' });

export const provedEmailsOf = async (reader, member) => (await withoutHints(reader, member)).emails;
