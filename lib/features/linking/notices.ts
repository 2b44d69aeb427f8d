import { randomBytes } from 'node:crypto';
import { DAY_MS, MINUTE_MS } from '../../domain/calendar.ts';
import { asLanguage, DEFAULT_LANGUAGE } from '../../domain/language.ts';
import { byId, byNumber } from '../../domain/members/identifiers.ts';
import { mergesOf, type Member } from '../../domain/members/member.ts';
import { Account } from '../../ledger/account.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { findMember, findOwnMember } from '../../ledger/members/find-member.ts';
import { listedIds } from '../../mechanisms/walk/timed-list.ts';
import { isSameSecret } from '../../platform/http/credentials.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { userScope, userSlot } from '../../store/members.ts';
import { noticeSlot, type MergeNotice, type NoticeAddress } from './items/notices.ts';
import { NOT_ME_PATH } from './not-me-path.ts';
import { NOTICE_TEXTS } from './texts/notice.ts';

// A cashier can be deceived, so a member is told by email when staff connect a Karma user to their card.

export const NOT_ME_DAYS = 90;
const RETRY_MS = 10 * MINUTE_MS;
const GIVE_UP_MS = 3 * DAY_MS;
const TOKEN = /^(\d{1,15})\.(M[0-9A-Z]{25})\.([\w-]{22})\.([\da-f]{32})$/;

/** Files the notice in the merge's own commit, so that no crash can lose it. */
export async function fileNotice({ member, operation }: Account, userId: number): Promise<void> {
  const { transaction, program, now } = operation;
  const mergedAt = member.karmaUsers.find(({ id }) => id === userId)?.brought?.at;
  if (mergedAt === undefined || member.emails.length === 0) return;
  const user = userScope(program.id, userId);
  const slot = noticeSlot({ programId: program.id, memberId: member.id, user });
  await transaction.get(slot);
  transaction.put(slot, { key: randomBytes(16).toString('hex'), user, mergedAt, dueAt: now });
}

export type NoticeSender = Pick<Runtime, 'config' | 'ledger' | 'log'> & { mailer: Mailer; publicUrl: string };

/** Puts the next try off before sending, so that two senders do not both send it. Returns nothing if it is not due. */
function claim(ledger: Ledger, address: NoticeAddress): Promise<MergeNotice | undefined> {
  const slot = noticeSlot(address);
  return ledger.table.transact(async (transaction) => {
    const [notice, now] = [await transaction.get(slot), ledger.now()];
    if (notice?.dueAt === undefined || notice.dueAt > now) return undefined;
    transaction.put(slot, {
      ...notice,
      dueAt: now < notice.mergedAt + GIVE_UP_MS ? now + RETRY_MS : undefined,
    });
    return notice;
  });
}

async function send(
  { config, ledger, mailer, publicUrl }: NoticeSender,
  address: NoticeAddress,
): Promise<void> {
  const notice = await claim(ledger, address);
  if (!notice) return;
  const { programId, memberId, user } = address;
  const member = await findOwnMember(ledger, programId, byId(memberId));
  const language = asLanguage(member?.language) ?? config.language ?? DEFAULT_LANGUAGE;
  const link = `${publicUrl}${NOT_ME_PATH}?token=${programId}.${memberId}.${user}.${notice.key}`;
  const { subject, paragraphs } = NOTICE_TEXTS[language].mail(programOf(ledger, programId), {
    at: notice.mergedAt,
    link,
    days: NOT_ME_DAYS,
  });
  for (const to of member?.emails ?? []) await mailer.send({ to, subject, text: paragraphs.join('\n\n') });
  await ledger.table.transact(async (transaction) => {
    const sent = await transaction.get(noticeSlot(address));
    if (sent?.key === notice.key) transaction.put(noticeSlot(address), { ...sent, dueAt: undefined });
  });
}

/** A notice that fails stays filed, and `sendDueNotices` tries it again. */
function sendOrLog(sender: NoticeSender, address: NoticeAddress): Promise<void> {
  return send(sender, address).catch((error: unknown) =>
    sender.log.error('The notice of a connection was not sent', {
      memberId: address.memberId,
      ...faultFields(error),
    }),
  );
}

/** For right after a merge. */
export async function sendNoticesOf(
  sender: NoticeSender,
  { programId, id, karmaUsers }: Member,
): Promise<void> {
  for (const user of karmaUsers)
    await sendOrLog(sender, { programId, memberId: id, user: userScope(programId, user.id) });
}

export async function sendDueNotices(sender: NoticeSender, programId: number): Promise<void> {
  const { ledger } = sender;
  for await (const id of listedIds(ledger, { programId, list: 'MERGE-NOTICES' }, { until: ledger.now() })) {
    const [memberId = '', user = ''] = id.split('.');
    await sendOrLog(sender, { programId, memberId, user });
  }
}

export interface OpenedNotice {
  notice: MergeNotice;
  /** The member who has the Karma user now. */
  member: Member;
  /** Absent if the merge has been undone. */
  userId?: number;
}

/** The notice that a link came from, unless the link is wrong or too old. It changes nothing. */
export async function openNotice(ledger: Ledger, token: string): Promise<OpenedNotice | undefined> {
  const [, program, memberId = '', user = '', key] = TOKEN.exec(token) ?? [];
  const address = { programId: Number(program), memberId, user };
  if (!ledger.programs.some(({ id }) => id === address.programId)) return undefined;
  const notice = await ledger.table.read((reader) => reader.get(noticeSlot(address)));
  if (!notice || !isSameSecret(key, notice.key) || ledger.now() > notice.mergedAt + NOT_ME_DAYS * DAY_MS)
    return undefined;
  // The user and the card may have left their member together, when a later merge was undone.
  const held = await ledger.table.read((reader) => reader.get(userSlot(address.programId, user)));
  const lead = held && held.is !== 'vacated' ? byNumber(held.number) : byId(memberId);
  const member = await findMember(ledger, address.programId, lead);
  const connected = member?.karmaUsers.find(
    (one) =>
      userScope(address.programId, one.id) === user && mergesOf(one).some(({ at }) => at === notice.mergedAt),
  );
  return member && { notice, member, userId: connected?.id };
}
