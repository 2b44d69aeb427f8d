import { checkbox, field } from '../../../platform/pages/controls.ts';
import { outsideLink } from '../../../platform/pages/elements.ts';
import { html, type Content, type Html } from '../../../platform/pages/html.ts';
import { hasCardPage } from '../site.ts';
import { nameFields } from './contacts.ts';
import { programPath, type PageContext, type Screen } from './context.ts';
import { changeForm, submitOrBack } from './controls.ts';

function documents(context: PageContext): Content {
  const { termsUrl, privacyUrl } = (hasCardPage(context) && context.config.card) || {};
  const { terms, privacy } = context.texts.member.fields;
  const link = (url: string | undefined, label: string) => url && outsideLink(label, url);
  return (
    (termsUrl ?? privacyUrl) &&
    html`<p class="row small">${link(termsUrl, terms)} ${link(privacyUrl, privacy)}</p>`
  );
}

/** `known` is what a search was for. The search box then keeps the focus. */
export function signUpForm(context: PageContext, known?: { phone?: string; email?: string }): Html {
  const {
    signUp,
    member: { fields },
  } = context.texts;
  return changeForm(context, programPath(context.program.id, 'sign-up'), [
    html`<p class="muted">${signUp.contactHint}</p>`,
    field(context, {
      name: 'phone',
      label: fields.phone,
      initial: known?.phone,
      keyboard: 'tel',
      autofocus: !known,
    }),
    field(context, { name: 'email', label: fields.email, initial: known?.email, keyboard: 'email' }),
    nameFields(context),
    checkbox(context, { name: 'agrees', label: signUp.agrees, required: true }),
    documents(context),
    checkbox(context, { name: 'marketing', label: signUp.wantsNews }),
    submitOrBack(context, signUp.button, programPath(context.program.id)),
  ]);
}

export function signUpScreen(context: PageContext): Screen {
  const { title } = context.texts.signUp;
  return {
    title,
    content: html`<section class="panel stack sheet">
      <h1>${title}</h1>
      ${signUpForm(context)}
    </section>`,
  };
}
