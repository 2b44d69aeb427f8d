import { listStaff } from '../../../access/staff/keys.ts';
import { worksIn, type Staff } from '../../../access/staff/roles.ts';
import { personKey } from '../../../features/reports/rules/activity.ts';
import {
  dismissUnusualDay,
  UNUSUAL_DAYS,
  UNUSUAL_WITHIN_DAYS,
  type UnusualDay,
} from '../../../features/reports/unusual-days.ts';
import { listWaiting } from '../../../mechanisms/review/list.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { requestOf } from '../call.ts';
import { memberPath, type PageContext } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { dotted, nameOf } from '../pages/format.ts';
import { ownerTexts } from '../pages/owner.ts';
import { decisionsOn, reviewRow, type RowContext } from '../pages/review.ts';
import { activityPath } from '../pages/staff-activity.ts';
import { subjectOf, type ReviewList } from './list.ts';

const holderOf = ({ program }: PageContext, staff: readonly Staff[], person: string) =>
  staff.find((one) => personKey(one.name) === person && worksIn(one, program.id));

function row(
  context: RowContext,
  { id, kind, day, count, member, person = '' }: UnusualDay,
  staff: readonly Staff[],
): Html {
  const texts = ownerTexts(context).unusual;
  const holder = holderOf(context, staff, person);
  const name = member ? nameOf(context, member) : (holder?.name ?? person);
  const details = member ? `${memberPath(member)}#history` : holder && activityPath(context, holder);
  const subject = `${name}, ${context.format.date(day)}`;
  return reviewRow({
    headline: html`${member ? memberLink(context, member) : html`<bdi>${name}</bdi>`}
    ${texts.did[kind](context.format.number(count))}`,
    detail: context.format.date(day),
    actions: [
      details && buttonLink(details, [texts.look, unseen(subject)]),
      decisionsOn(context, subject, { id, count })('unusual/dismiss', context.texts.review.dismiss, 'quiet'),
    ],
  });
}

export const unusualDays: ReviewList = {
  name: 'unusual',
  async read(call, paging) {
    const { title, about } = ownerTexts(call).unusual;
    const { rows, next } = await listWaiting(UNUSUAL_DAYS, call.ledger, call.program.id, paging);
    const staff = rows.length > 0 ? await listStaff(call.ledger) : [];
    const heading = { title, about: about(call.settings.unusual, UNUSUAL_WITHIN_DAYS) };
    return { ...heading, next, rows: rows.map((day, place) => row({ ...call, place }, day, staff)) };
  },
  idIn: ({ form }) => form.id ?? '',
  subject: subjectOf(UNUSUAL_DAYS, async (call, { kind, count, day, person }) => {
    const name = person && (holderOf(call, await listStaff(call.ledger), person)?.name ?? person);
    return dotted(name, ownerTexts(call).unusual.did[kind](call.format.number(count)), call.format.date(day));
  }),
  decisions: {
    async dismiss(call, id) {
      const count = call.form.count === undefined ? undefined : Number(call.form.count);
      await dismissUnusualDay(call.ledger, requestOf(call), id, { count });
      return ownerTexts(call).unusual.dismissed;
    },
  },
};
