import * as z from 'zod/mini';
import { hasRole } from '../../access/staff/roles.ts';
import { mergesOfUser, type Member } from '../../domain/members/member.ts';
import { connectByCode, previewLinkCode, type Connection } from '../../features/linking/connect.ts';
import { previewDetaching } from '../../features/linking/detach-plan.ts';
import { detach } from '../../features/linking/detach.ts';
import { sendNoticesOf } from '../../features/linking/notices.ts';
import { withLongDeadline } from '../../platform/pages/download.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { memberForm, memberInPath, requestOf, type Route, type StaffCall } from './call.ts';
import { confirmConnectScreen, connectScreen, detachScreen } from './pages/connect.ts';
import type { Screen } from './pages/context.ts';

/** What to say once two members are one guest. */
export const withBonusNote = ({ texts }: StaffCall, done: string, bonusTakenBack: number) =>
  bonusTakenBack > 0 ? `${done} ${texts.connect.oneBonus(bonusTakenBack)}` : done;

const describeConnection = (call: StaffCall, { outcome, bonusTakenBack }: Connection) =>
  outcome === 'review'
    ? call.texts.connect.asked
    : withBonusNote(call, call.texts.connect.done, bonusTakenBack);

const explainingCode = ({ texts }: StaffCall) =>
  explaining({
    LINK_CODE_INVALID: () => new Mistake(texts.connect.badCode, 'code'),
    LIMIT_EXCEEDED: () => new Mistake(texts.merge.tooMany),
    NOT_AS_SHOWN: () => new Mistake(texts.merge.changed),
  });

/** The first post shows whose code it is. The second says which two members were shown, and connects them. */
async function connect(call: StaffCall): Promise<string | Screen> {
  const { ledger, form, staff, mailer } = call;
  const { code } = parseForm(form, { code: z.string() });
  const by = hasRole(staff, 'manager') ? 'manager' : 'cashier';
  const typed = { member: memberInPath(call), code, by, from: staff.name } as const;
  if (form.shown === undefined) {
    const preview = await previewLinkCode(ledger, requestOf(call), typed).catch(explainingCode(call));
    return 'outcome' in preview ? describeConnection(call, preview) : confirmConnectScreen(call, preview);
  }
  const request = { ...typed, shown: form.shown, sendsNotice: mailer !== undefined };
  const connection = await connectByCode(ledger, requestOf(call), request).catch(explainingCode(call));
  if (mailer)
    await sendNoticesOf({ ...call.runtime, ledger, mailer, publicUrl: call.siteUrl }, connection.member);
  return describeConnection(call, connection);
}

const userIn = ({ ids }: StaffCall) => ids[1] ?? 0;

async function askToDetach(call: StaffCall, member: Member): Promise<Screen> {
  const { program, staff } = call;
  const merges = mergesOfUser(member, userIn(call));
  const [isDetachable, chosen] = [
    merges.length > 0,
    merges.find(({ at }) => String(at) === call.query.merge)?.at,
  ];
  const origin = { programId: program.id, source: 'console', actor: staff.name };
  const preview = isDetachable
    ? await previewDetaching(withLongDeadline(call), origin, userIn(call), chosen)
    : undefined;
  return detachScreen(call, member, userIn(call), preview);
}

async function detachUser(call: StaffCall): Promise<string> {
  const asked = { userId: userIn(call), mergedAt: Number(call.form.mergedAt), mayLeaveDebt: true };
  const { to } = await detach(withLongDeadline(call), requestOf(call), asked).catch(
    explaining({ INVALID_INPUT: () => new Mistake(call.texts.detach.nothing) }),
  );
  return call.texts.detach.done(to.memberNumber, to.balance);
}

export const CONNECT_ROUTES: Route[] = [
  memberForm('connect', 'cashier', connectScreen, connect),
  memberForm('detach/#', 'manager', askToDetach, detachUser),
];
