import {
  dismissSuggestion,
  MERGE_SUGGESTIONS,
  suggestedPair,
  type MergeSuggestion,
} from '../../lib/features/linking/merge-suggestions.ts';
import { allWaiting } from '../../lib/mechanisms/review/list.ts';
import { confirmAndMerge } from '../common/confirm-merge.ts';
import { memberView, nameOf } from '../common/member-view.ts';
import type { Session } from '../common/session.ts';

const CLAIMS = {
  code: 'entered the link code of',
  visit: 'answered yes to "Was this you?" about a visit by',
};

function describeSuggestion({ id, member, holder, claimedBy }: MergeSuggestion): string {
  const reason = claimedBy
    ? `${nameOf(holder)} ${CLAIMS[claimedBy]} ${nameOf(member)}`
    : `${nameOf(member)} gave an email that ${nameOf(holder)} holds (${holder.emails.join(', ')})`;
  return `${id}  ${reason}\n  If they are one guest: karma merges approve ${id}`;
}

export async function listMerges(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const all = await allWaiting(MERGE_SUGGESTIONS, ledger, program.id);
  const suggestions = all.map(({ id, member, holder, foundAt, claimedBy = null }) => ({
    id,
    claimedBy,
    member: memberView(member, program),
    holder: memberView(holder, program),
    foundAt: new Date(foundAt).toISOString(),
  }));
  const warning = 'Anyone can give any email on a tab. Ask the guest before merging.';
  const text =
    all.length > 0 ? [...all.map(describeSuggestion), warning].join('\n') : 'No merges are suggested.';
  session.print({ suggestions }, text);
}

export async function approveMerge(session: Session, id: string): Promise<void> {
  const { ledger, program, request } = await session.books();
  const pair = await suggestedPair(ledger, request, id);
  const { member, bonusTakenBack } = await confirmAndMerge(session, { ...pair, isOneGuest: true });
  const bonus =
    bonusTakenBack > 0 ? ` A second signup bonus of ${bonusTakenBack} points was taken back.` : '';
  session.print(
    { ok: true, id, member: memberView(member, program), bonusTakenBack },
    `They are now member ${member.number}, whose balance is ${member.balance}.${bonus}`,
  );
}

export async function dismissMerge(session: Session, id: string): Promise<void> {
  const { ledger, request } = await session.books();
  const merged = (await dismissSuggestion(ledger, request, id)) === 'merged';
  const text = merged
    ? 'These two had already been joined, and are one member.'
    : 'Dismissed. These two will not be suggested again.';
  session.print({ ok: true, id, merged }, text);
}
