import * as z from 'zod/mini';
import { hasRole } from '../../access/staff/roles.ts';
import { byId, compact } from '../../domain/members/identifiers.ts';
import { obstacleTo } from '../../domain/rewards/eligibility.ts';
import { waitingReceiptsOf } from '../../features/bills/waiting-bills.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import { withHintsMarked } from '../../ledger/members/hints.ts';
import { history } from '../../ledger/members/history.ts';
import { lastPurchasesOf } from '../../ledger/members/last-purchases.ts';
import { erase, exportMember } from '../../ledger/members/privacy.ts';
import { listOffers } from '../../ledger/rewards/catalogue.ts';
import { unusedCodesOf } from '../../ledger/rewards/redemptions.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { memberInPath, memberOf, requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { removableContacts } from './contacts.ts';
import { download } from './download.ts';
import { memberPath, type Screen } from './pages/context.ts';
import { eraseScreen } from './pages/corrections.ts';
import { memberScreen } from './pages/member.ts';

const HISTORY_PAGE = 25;

async function showMember(call: StaffCall): Promise<Screen> {
  const { ledger, program, query } = call;
  const isManager = hasRole(call.staff, 'manager');
  const member = await getMember(ledger, program.id, memberInPath(call), { includeErased: isManager });
  const canRedeem = member.status === 'active' && program.status === 'active';
  const [shown, codes, entries, offers, waitingReceipts] = await Promise.all([
    ledger.table.read((reader) => withHintsMarked(reader, member)),
    unusedCodesOf(ledger, member),
    history(ledger, member, { limit: HISTORY_PAGE, cursor: isManager ? query.cursor : undefined }),
    canRedeem ? listOffers(ledger, program.id) : [],
    member.status === 'erased' ? [] : waitingReceiptsOf(ledger, member),
  ]);
  return memberScreen(call, shown, {
    codes,
    history: entries,
    lastPurchases: isManager ? undefined : await lastPurchasesOf(ledger, member, entries),
    waitingReceipts,
    affordable: offers.filter((offer) => !obstacleTo(offer, member, call)).map(({ reward }) => reward),
    canRemove: (await removableContacts(call, member, entries)).length > 0,
  });
}

async function eraseMember(call: StaffCall): Promise<Redirect> {
  const { ledger, program, form, texts } = call;
  const request = requestOf(call);
  const member = await getMember(ledger, program.id, memberInPath(call), { includeErased: true });
  // This also stops the form of a member who has since been merged into someone else.
  const isTheNumber = (text: string) => compact(text) === String(member.number);
  parseForm(form, {
    confirmation: z.string().check(z.refine(isTheNumber, texts.erase.mistyped(member.number))),
  });
  await erase(withLongDeadline(call), request, byId(member.id));
  return { to: memberPath(member), done: texts.erase.done(member.number) };
}

export const MEMBER_ROUTES: Route[] = [
  { path: 'members/#', role: 'cashier', show: showMember },
  {
    path: 'members/#/export',
    role: 'manager',
    async show(call) {
      const held = await exportMember(withLongDeadline(call), call.program.id, memberInPath(call));
      return download(`member-${held.member.number}.json`, 'application/json', JSON.stringify(held, null, 2));
    },
  },
  {
    path: 'members/#/erase',
    role: 'manager',
    show: async (call) => eraseScreen(call, await memberOf(call)),
    submit: eraseMember,
  },
];
