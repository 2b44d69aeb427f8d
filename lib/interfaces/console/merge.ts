import * as z from 'zod/mini';
import type { Identifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { mergeMembers } from '../../features/linking/merge.ts';
import { withHintsMarked } from '../../ledger/members/hints.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberInPath, memberOf, requestOf, type Route, type StaffCall } from './call.ts';
import { withBonusNote } from './connect.ts';
import { memberPath, type Screen } from './pages/context.ts';
import { findDuplicateScreen, mergeScreen } from './pages/merge.ts';
import { searchMembers, searchField } from './search.ts';

/** Merges the two members that the form says were shown. */
async function mergeShown(
  call: StaffCall,
  pair: { into: Identifier; from: Identifier; isOneGuest: boolean },
): Promise<{ member: Member; done: string }> {
  const { ledger, form, texts } = call;
  const { member, bonusTakenBack } = await mergeMembers(ledger, requestOf(call), {
    ...pair,
    shown: form.shown ?? '',
  }).catch(
    explaining({
      NOT_AS_SHOWN: () => new Mistake(texts.merge.changed),
      LIMIT_EXCEEDED: () => new Mistake(texts.merge.tooMany),
    }),
  );
  return { member, done: withBonusNote(call, texts.merge.done, bonusTakenBack) };
}

async function compare(call: StaffCall): Promise<Screen> {
  const [survivor, other] = [await memberOf(call), await memberOf(call, 1)];
  return call.ledger.table.read(async (reader) =>
    mergeScreen(call, await withHintsMarked(reader, survivor), await withHintsMarked(reader, other)),
  );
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
    show: compare,
    async submit(call) {
      const { who } = parseForm(call.form, { who: z.enum(['one', 'two'], call.texts.merge.sayWho) });
      const pair = { into: memberInPath(call), from: memberInPath(call, 1), isOneGuest: who === 'one' };
      const { member, done } = await mergeShown(call, pair);
      return { to: memberPath(member), done };
    },
  },
];
