import { listStaff } from '../../../access/staff/keys.ts';
import { worksIn, type Staff } from '../../../access/staff/roles.ts';
import { personKey } from '../../../features/reports/rules/activity.ts';
import {
  dismissUnusualDay,
  listUnusualDays,
  UNUSUAL_WITHIN_DAYS,
  type UnusualDay,
} from '../../../features/reports/unusual-days.ts';
import { StillCounting } from '../../../mechanisms/counting.ts';
import { withLongDeadline } from '../../../platform/pages/download.ts';
import { html, type Html } from '../../../platform/pages/html.ts';
import { Mistake, requestOf } from '../call.ts';
import { memberPath, programPath, type PageContext } from '../pages/context.ts';
import { buttonLink, memberLink, unseen } from '../pages/controls.ts';
import { nameOf } from '../pages/format.ts';
import { ownerTexts } from '../pages/owner.ts';
import { decisionsOn, reviewRow } from '../pages/review.ts';
import { activityPath } from '../pages/staff-activity.ts';
import type { ReviewList } from './list.ts';

/** The other lists have guests waiting, so a long count is left to the reports. */
const PATIENCE = { budgetMs: 2_000 };

function row(
  context: PageContext,
  { id, kind, day, count, member, person = '' }: UnusualDay,
  staff: readonly Staff[],
): Html {
  const texts = ownerTexts(context).unusual;
  const holder = staff.find((one) => personKey(one.name) === person && worksIn(one, context.program.id));
  const name = member ? nameOf(context, member) : (holder?.name ?? person);
  const details = member ? `${memberPath(member)}#history` : holder && activityPath(context, holder);
  const subject = `${name}, ${context.format.date(day)}`;
  return reviewRow({
    headline: html`${member ? memberLink(context, member) : html`<bdi>${name}</bdi>`}
    ${texts.did[kind](context.format.number(count))}`,
    detail: context.format.date(day),
    actions: [
      details && buttonLink(details, [texts.look, unseen(subject)]),
      decisionsOn(context, subject, { id })('unusual/dismiss', context.texts.review.dismiss, 'quiet'),
    ],
  });
}

export const unusualDays: ReviewList = {
  name: 'unusual',
  async read(call, { limit = Infinity, cursor }) {
    const { ledger, program, settings } = call;
    const { unusual: texts, reports } = ownerTexts(call);
    const panel = { title: texts.title, about: texts.about(settings.unusual, UNUSUAL_WITHIN_DAYS) };
    try {
      const all = await listUnusualDays(ledger, program.id, settings.unusual, PATIENCE);
      const rest = all.slice(
        Math.max(
          0,
          all.findIndex(({ id }) => id === cursor),
        ),
      );
      const staff = rest.length > 0 ? await listStaff(ledger) : [];
      return {
        ...panel,
        rows: rest.slice(0, limit).map((day) => row(call, day, staff)),
        next: rest[limit]?.id,
      };
    } catch (error) {
      if (!(error instanceof StillCounting)) throw error;
      const actions = buttonLink(programPath(program.id, 'figures'), reports.counting.goOn);
      return { ...panel, rows: [reviewRow({ headline: texts.counting, detail: '', actions })] };
    }
  },
  decisions: {
    async dismiss(call) {
      const texts = ownerTexts(call).unusual;
      const day = { ...PATIENCE, id: call.form.id ?? '', thresholds: call.settings.unusual };
      await dismissUnusualDay(withLongDeadline(call), requestOf(call), day).catch((error: unknown) => {
        throw error instanceof StillCounting ? new Mistake(texts.counting) : error;
      });
      return texts.dismissed;
    },
  },
};
