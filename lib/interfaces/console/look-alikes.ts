import { describeLookAlike } from '../../features/bills/describe.ts';
import { LookAlikesFound, type LookAlike } from '../../features/bills/look-alikes.ts';
import { html, type Content } from '../../platform/pages/html.ts';
import type { PageContext } from './pages/context.ts';
import { confirmForm, isConfirmed } from './pages/controls.ts';

export const lookAlikeLines = ({ program, texts, format }: PageContext, lookAlikes: readonly LookAlike[]) =>
  lookAlikes.map((one) => describeLookAlike(one, program, { texts: texts.bills, format }));

/** The look-alikes that the manager has been shown and has chosen to overrule. */
export const overruledIn = (context: PageContext) =>
  isConfirmed(context) ? (context.form.overruled?.split(',') ?? []) : [];

/** Asks whether to send the same form again in spite of its look-alikes. */
export function lookAlikeQuestion(context: PageContext, { lookAlikes }: LookAlikesFound): Content {
  const { warning, anyway } = context.texts.bills;
  const form = { ...context.form, overruled: lookAlikes.map(({ key }) => key).join(',') };
  return [
    lookAlikeLines(context, lookAlikes).map((line) => html`<p>${line}</p>`),
    confirmForm({ ...context, form }, { warning, button: anyway }),
  ];
}
