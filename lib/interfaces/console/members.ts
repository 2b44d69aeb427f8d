import { hasRole } from '../../access/staff/roles.ts';
import type { Member } from '../../domain/members/member.ts';
import { obstacleTo } from '../../domain/rewards/eligibility.ts';
import { waitingReceiptsOf } from '../../features/bills/waiting-bills.ts';
import { momentOf } from '../../ledger/ledger.ts';
import { getMember } from '../../ledger/members/find-member.ts';
import { keysForHints, withHintsMarked } from '../../ledger/members/hints.ts';
import { MAX_PAGE_SIZE, readHistoryPage } from '../../ledger/members/history.ts';
import { lastPurchasesOf } from '../../ledger/members/last-purchases.ts';
import { keysForOffers, readOffersInForce } from '../../ledger/rewards/catalogue.ts';
import { unusedCodesOf } from '../../ledger/rewards/redemptions.ts';
import { memberInPath, type Route, type StaffCall } from './call.ts';
import { removableContacts } from './contacts.ts';
import type { Screen } from './pages/context.ts';
import { memberScreen } from './pages/member.ts';
import { PRIVACY_ROUTES } from './privacy.ts';

const HISTORY_PAGE = 25;

/** The notes, the hints and the stock share one round trip. */
function readStanding(
  { ledger, program }: StaffCall,
  member: Member,
  paging: { limit: number; cursor?: string },
) {
  const moment = momentOf(ledger, program.id);
  const canRedeem = member.status === 'active' && program.status === 'active';
  return ledger.table.read(async (reader) => {
    reader.expect(...keysForHints(member), ...(canRedeem ? keysForOffers(moment) : []));
    return {
      entries: await readHistoryPage(reader, member, paging),
      shown: await withHintsMarked(reader, member),
      offers: canRedeem ? await readOffersInForce(reader, moment) : [],
    };
  });
}

async function showMember(call: StaffCall): Promise<Screen> {
  const { ledger, program, query } = call;
  const isManager = hasRole(call.staff, 'manager');
  const member = await getMember(ledger, program.id, memberInPath(call), { includeErased: isManager });
  // A cashier's one page is longer, because the last purchases are picked from it.
  const [{ shown, entries, offers }, codes, waitingReceipts] = await Promise.all([
    readStanding(
      call,
      member,
      isManager ? { limit: HISTORY_PAGE, cursor: query.cursor } : { limit: MAX_PAGE_SIZE },
    ),
    unusedCodesOf(ledger, member),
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

export const MEMBER_ROUTES: Route[] = [
  { path: 'members/#', role: 'cashier', show: showMember },
  ...PRIVACY_ROUTES,
];
