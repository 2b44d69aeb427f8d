import * as z from 'zod/mini';
import { signUpGuest } from '../../ledger/members/sign-up-guest.ts';
import { isBonusWithheld } from '../../ledger/members/signup-bonus.ts';
import { mustBeTicked, ticked } from '../../platform/pages/fields.ts';
import { explaining, parseForm } from '../../platform/pages/forms.ts';
import { requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { takenAmong } from './contacts.ts';
import { profileFields } from './inputs.ts';
import { programPath } from './pages/context.ts';
import { signUpScreen } from './pages/sign-up.ts';

async function signUp(call: StaffCall): Promise<Redirect> {
  const { ledger, program, form, texts } = call;
  const fields = profileFields(call);
  const hasContact = (phone: unknown) => Boolean(phone ?? form.email?.trim());
  const { phone, email, firstName, lastName, marketing } = parseForm(form, {
    phone: fields.phone.check(z.refine(hasContact, texts.signUp.needsContact)),
    email: fields.email,
    firstName: fields.firstName,
    lastName: fields.lastName,
    agrees: mustBeTicked(texts.signUp.needsConsent),
    marketing: ticked(),
  });
  const identifiers = [phone, email].filter((identifier) => identifier !== undefined);
  const guest = { identifiers, firstName, lastName, wantsNews: marketing };
  const { memberNumber, balance } = await signUpGuest(ledger, requestOf(call), guest).catch(
    explaining({ IDENTIFIER_TAKEN: () => takenAmong(call, identifiers) }),
  );
  const done = texts.signUp.done(memberNumber, balance);
  return {
    to: programPath(program.id, 'members', memberNumber),
    done: isBonusWithheld(program, balance) ? `${done} ${texts.signUp.noBonus}` : done,
  };
}

export const SIGN_UP_ROUTES: Route[] = [
  { path: 'sign-up', role: 'cashier', show: signUpScreen, submit: signUp },
];
