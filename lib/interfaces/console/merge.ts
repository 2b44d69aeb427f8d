import { MERGE_SUGGESTIONS } from '../../features/linking/merge-suggestions.ts';
import { merge } from '../../ledger/members/merge.ts';
import { approveItem } from '../../mechanisms/review/decide.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberInPath, memberOf, requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { withBonusNote } from './connect.ts';
import { memberPath } from './pages/context.ts';
import { findDuplicateScreen, mergeScreen } from './pages/merge.ts';
import { searchMembers, searchField } from './search.ts';

/** A suggested pair is one guest who joined twice, so they keep one signup bonus. */
export async function mergeSuggested(call: StaffCall, suggestion: string): Promise<Redirect> {
  const { ledger, texts } = call;
  const { member, bonusTakenBack } = await approveItem(
    MERGE_SUGGESTIONS,
    ledger,
    requestOf(call),
    suggestion,
  ).catch(
    explaining({
      INVALID_INPUT: () => new Mistake(texts.review.decided),
      LIMIT_EXCEEDED: () => new Mistake(texts.merge.tooMany),
    }),
  );
  return { to: memberPath(member), done: withBonusNote(call, texts.merge.done, bonusTakenBack) };
}

export const MERGE_ROUTES: Route[] = [
  {
    path: 'members/#/merge',
    role: 'manager',
    show: async (call) => findDuplicateScreen(call, await memberOf(call)),
    async submit(call) {
      const member = await memberOf(call);
      const { other } = parseForm(call.form, { other: searchField(call) });
      const { members } = await searchMembers(call, other);
      const others = members.filter(({ id, status }) => id !== member.id && status !== 'erased');
      if (!others[0]) throw new Mistake(call.texts.merge.noOther, 'other');
      if (others.length > 1) return findDuplicateScreen(call, member, others);
      return { to: memberPath(member, 'merge', others[0].number) };
    },
  },
  {
    path: 'members/#/merge/#',
    role: 'manager',
    show: async (call) => mergeScreen(call, await memberOf(call), await memberOf(call, 1)),
    async submit(call) {
      const { ledger, form, texts } = call;
      if (form.suggestion) return mergeSuggested(call, form.suggestion);
      const pair = { into: memberInPath(call), from: memberInPath(call, 1) };
      const { member } = await merge(ledger, requestOf(call), pair).catch(
        explaining({ LIMIT_EXCEEDED: () => new Mistake(texts.merge.tooMany) }),
      );
      return { to: memberPath(member), done: texts.merge.done };
    },
  },
];
