import pMap from 'p-map';
import {
  countMembers,
  estimateMembers,
  memberPage,
  selectMembers,
} from '../../features/reports/member-list.ts';
import { membersCsv } from '../../features/reports/members-csv.ts';
import type { MemberFilter } from '../../features/reports/rules/member-filter.ts';
import type { TimeLimit } from '../../mechanisms/counting.ts';
import { readAs, unlessEmpty } from '../../platform/pages/fields.ts';
import { parseForm } from '../../platform/pages/forms.ts';
import { BYTE_ORDER_MARK } from '../../platform/spreadsheet/write.ts';
import { EVERY_SHARD, SHARDS } from '../../store/layout.ts';
import { NoSuchPage, type Route, type StaffCall } from './call.ts';
import { countedRoute } from './counted.ts';
import { download } from './download.ts';
import { filterFields, memberListScreen, partsScreen, refusedFilterScreen } from './pages/member-list.ts';
import { ownerTexts } from './pages/owner.ts';

/** At 300 bytes a row, this is under half of what a function may answer. */
const MEMBERS_PER_FILE = 8_000;
const SHARDS_AT_ONCE = { concurrency: 4 };

function filterIn(call: StaffCall): MemberFilter {
  const { badFilter } = ownerTexts(call).members;
  const fields = filterFields(call).map(({ name, choices }) => {
    const read = (text: string) => choices.find(({ value }) => value === text)?.filter;
    return [name, unlessEmpty(readAs(read, badFilter))] as const;
  });
  const chosen = Object.values(parseForm(call.query, Object.fromEntries(fields)));
  return chosen.reduce<MemberFilter>((filter, one) => ({ ...filter, ...one }), {});
}

/** A part is some of the shards, so the parts never overlap, however long the downloads lie apart. */
function shardsIn(name: string): number[] {
  const [part = 0, parts = 0] = /^(\d\d?)-of-(\d\d?)$/.exec(name)?.slice(1).map(Number) ?? [];
  if (part < 1 || part > parts || parts > SHARDS) throw new NoSuchPage();
  return EVERY_SHARD.filter((shard) => shard % parts === part - 1);
}

async function showFile(call: StaffCall, timeLimit: () => TimeLimit) {
  const { ledger, program, query } = call;
  const filter = filterIn(call);
  if (query.part === undefined) {
    const members = await estimateMembers(ledger, program.id, MEMBERS_PER_FILE);
    if (members > MEMBERS_PER_FILE)
      return partsScreen(call, 2 ** Math.ceil(Math.log2(members / MEMBERS_PER_FILE)));
  }
  const linesOf = async (shard: number) => {
    let lines = '';
    for await (const members of selectMembers(ledger, program.id, { ...filter, ...timeLimit() }, [shard]))
      lines += membersCsv(members, program, { header: false });
    return lines;
  };
  const lines = await pMap(shardsIn(query.part ?? '1-of-1'), linesOf, SHARDS_AT_ONCE);
  const name = `members-${program.id}${query.part === undefined ? '' : `-part-${query.part}`}.csv`;
  return download(name, 'text/csv', BYTE_ORDER_MARK + membersCsv([], program) + lines.join(''));
}

async function showList(call: StaffCall, timeLimit: () => TimeLimit) {
  const { ledger, program, query } = call;
  const filter = filterIn(call);
  const page = await memberPage(ledger, program.id, filter, { ...timeLimit(), cursor: query.cursor });
  const isWhole = !query.cursor && !page.next;
  const total = isWhole
    ? ({ count: page.rows.length, is: 'exact' } as const)
    : await countMembers(ledger, program.id, filter, timeLimit());
  return memberListScreen(call, page, total);
}

export const MEMBER_LIST_ROUTES: Route[] = [
  { ...countedRoute('member-list', 'members', showList), showRefused: refusedFilterScreen },
  countedRoute('member-list.csv', 'members', showFile),
];
