import * as z from 'zod/mini';
import { isQrPayload, readQrPayload } from '../../access/guests/qr.ts';
import { hasRole } from '../../access/staff/roles.ts';
import { readLinkCode, readRewardCode } from '../../domain/ids.ts';
import {
  byNumber,
  byUser,
  cardIdentifier,
  cleanTyped,
  compact,
  emailIdentifier,
  holds,
  MAX_TYPED_LENGTH,
  type Identifier,
} from '../../domain/members/identifiers.ts';
import { fullName, type Member } from '../../domain/members/member.ts';
import { phoneIdentifier } from '../../domain/members/phone.ts';
import { Refusal } from '../../domain/refusal.ts';
import { listOlderPhones, searchByPhoneEnding } from '../../features/search/phone-endings.ts';
import { searchByName } from '../../features/search/search-members.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { checkRedemption } from '../../ledger/rewards/redemptions.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { textUpTo, readAs } from '../../platform/pages/fields.ts';
import { Mistake, parseForm } from '../../platform/pages/forms.ts';
import { NoSuchPage, type Redirect, type Route, type StaffCall } from './call.ts';
import { wholePhone } from './inputs.ts';
import { connectScreen } from './pages/connect.ts';
import { memberPath, programPath, redemptionPath, withQuery, type Screen } from './pages/context.ts';
import { matchesScreen, MAX_MATCHES, searchScreen } from './pages/search.ts';

export const searchField = ({ texts: { search } }: StaffCall) =>
  z.pipe(
    textUpTo(MAX_TYPED_LENGTH, search.tooLong(MAX_TYPED_LENGTH)),
    readAs((text) => cleanTyped(text) || undefined, search.empty),
  );

/** Digits can be a phone, a card, a member number or a Karma user, so every reading is tried. */
async function readingsOf(
  { runtime, program }: StaffCall,
  text: string,
): Promise<(Identifier | undefined)[]> {
  if (isQrPayload(text)) return [await readQrPayload(runtime, program.id, text)];
  return [
    cardIdentifier(text),
    phoneIdentifier(text, program.country),
    emailIdentifier(text),
    /^[1-9]\d{0,14}$/.test(text) ? byUser(Number(text)) : undefined,
  ];
}

async function membersWith(call: StaffCall, identifiers: (Identifier | undefined)[]): Promise<Member[]> {
  const options = { includeErased: hasRole(call.staff, 'manager') };
  const found = await Promise.all(
    identifiers
      .filter((identifier) => identifier !== undefined)
      .map((identifier) => findMember(call.ledger, call.program.id, identifier, options)),
  );
  return found.filter((member) => member !== undefined);
}

interface Found {
  /** Exact matches first. One more than a page shows, if there are that many. */
  members: Member[];
  /** Phones from before they were listed by their last digits may be missing. */
  isPartial: boolean;
}

async function looseMatches(call: StaffCall, text: string): Promise<Found> {
  const { ledger, program } = call;
  const [, ending] = /^(\d{4})$/.exec(compact(text)) ?? [];
  if (ending !== undefined) {
    const { isDone } = await listOlderPhones(withLongDeadline(call), program.id);
    return {
      members: await searchByPhoneEnding(withLongDeadline(call), program.id, ending, MAX_MATCHES + 1),
      isPartial: !isDone,
    };
  }
  const couldBeName = /\p{L}/u.test(text) && !isQrPayload(text) && !emailIdentifier(text);
  return {
    members: couldBeName ? await searchByName(ledger, program.id, text, MAX_MATCHES + 1) : [],
    isPartial: false,
  };
}

export async function searchMembers(call: StaffCall, text: string): Promise<Found> {
  const [exact, { members, isPartial }] = await Promise.all([
    membersWith(call, await readingsOf(call, text)),
    looseMatches(call, text),
  ]);
  const found = [
    ...exact,
    ...members.toSorted((a, b) => fullName(a).localeCompare(fullName(b), call.language)),
  ];
  return {
    members: [...new Map(found.map((member) => [member.id, member])).values()].slice(0, MAX_MATCHES + 1),
    isPartial,
  };
}

async function redemptionWith({ ledger, program }: StaffCall, code: string): Promise<number | undefined> {
  try {
    return (await checkRedemption(ledger, program.id, { code })).id;
  } catch (error) {
    if (error instanceof Refusal && error.code === 'REDEMPTION_NOT_FOUND') return undefined;
    throw error;
  }
}

/** A whole phone or email that found nobody is most likely a new guest's. */
function newGuestIn({ form, program }: StaffCall): { phone?: string; email?: string } | undefined {
  const text = (form.q ?? '').trim();
  if (program.status !== 'active' || readRewardCode(text)) return undefined;
  return emailIdentifier(text) ? { email: text } : wholePhone(text, program.country) && { phone: text };
}

/** A name such as Martha Kemp is ten letters that a code could have, so a code must show that it is one. */
const linkCodeIn = (text: string) => (/^link|\d/i.test(text) ? readLinkCode(text) : undefined);

/** Digits can mean several things, so staff are told which one led to this member. A whole phone needs no word. */
function whyFound({ texts, program }: StaffCall, text: string, member: Member): string | undefined {
  const digits = compact(text);
  const phone = phoneIdentifier(text, program.country);
  if (!/^\d+$/.test(digits) || (phone && holds(member, phone))) return undefined;
  const { foundBy } = texts.search;
  if (member.cards.includes(digits)) return foundBy.card;
  if (holds(member, { kind: 'card', value: digits })) return foundBy.number;
  const endsPhone = digits.length === 4 && member.phones.some((held) => held.endsWith(digits));
  return endsPhone ? foundBy.phoneEnding : foundBy.user;
}

function nothingFound(call: StaffCall, text: string): string {
  const [{ program }, texts] = [call, call.texts.search];
  if (newGuestIn(call)) return texts.newGuest(program.name);
  if (isQrPayload(text)) return texts.oldQr(program.name);
  if (readRewardCode(text)) return texts.noCode(program.name);
  return /^link/i.test(text) && readLinkCode(text) ? texts.linkCode : texts.nothing(program.name);
}

/** The search box has the focus on a member's page, so that is where a link code may well be typed. */
async function linkCodeScreen(call: StaffCall, text: string): Promise<Screen | undefined> {
  const { ledger, program, form } = call;
  const code = linkCodeIn(text);
  if (!code || !/^\d{1,10}$/.test(form.member ?? '')) return undefined;
  const member = await findMember(ledger, program.id, byNumber(Number(form.member)));
  return member && { ...connectScreen(call, member, code), address: memberPath(member, 'connect') };
}

/** Posted, and answered with numbers only, so that contacts and codes stay out of URLs and access logs. */
async function search(call: StaffCall): Promise<Redirect | Screen> {
  const { program, texts } = call;
  const { q: text } = parseForm(call.form, { q: searchField(call) });
  const redemptionId = await redemptionWith(call, text);
  if (redemptionId !== undefined) return { to: redemptionPath(program.id, redemptionId) };

  const { members, isPartial } = await searchMembers(call, text);
  if (!members[0]) {
    const screen = await linkCodeScreen(call, text);
    if (screen) return screen;
    throw new Mistake(isPartial ? texts.search.stillListing : nothingFound(call, text), 'q');
  }
  if (members.length === 1 && !isPartial)
    return { to: memberPath(members[0]), done: whyFound(call, text, members[0]) };
  const numbers = members.map(({ number }) => number).join('-');
  return {
    to: withQuery(programPath(program.id, 'members'), { numbers, ...(isPartial && { partial: 'yes' }) }),
  };
}

function showSearch(call: StaffCall): Screen {
  if (call.problems) return searchScreen(call, newGuestIn(call));
  // Back or the language switch has led here. The browser puts back what was typed into the sign-up form.
  return searchScreen(call, call.query.guest === 'new' ? {} : undefined);
}

export const SEARCH_ROUTES: Route[] = [
  { path: '', role: 'cashier', show: showSearch },
  { path: 'search', role: 'cashier', show: showSearch, submit: search },
  {
    path: 'members',
    role: 'cashier',
    async show(call) {
      const numbers = (call.query.numbers ?? '').split('-', MAX_MATCHES + 1);
      if (!numbers.every((number) => /^\d{1,10}$/.test(number))) throw new NoSuchPage();
      return matchesScreen(call, await membersWith(call, numbers.map(Number).map(byNumber)));
    },
  },
];
