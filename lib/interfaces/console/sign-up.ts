import { signUpGuest } from '../../ledger/members/sign-up-guest.ts';
import { explaining, Mistake, requestOf, type Redirect, type Route, type StaffCall } from './call.ts';
import { takenAmong } from './contacts.ts';
import { profileIn } from './inputs.ts';
import { programPath } from './pages/context.ts';
import { signUpScreen } from './pages/sign-up.ts';

async function signUp(call: StaffCall): Promise<Redirect> {
  const { ledger, program, form, texts } = call;
  const profile = profileIn(call);
  const identifiers = profile.identifiers.filter(({ kind }) => kind === 'phone' || kind === 'email');
  if (identifiers.length === 0) throw new Mistake(texts.signUp.needsContact, 'phone');
  if (form.agrees !== 'yes') throw new Mistake(texts.signUp.needsConsent);
  const guest = { ...profile, identifiers, wantsNews: form.marketing === 'yes' };
  const { memberNumber, balance } = await signUpGuest(ledger, requestOf(call), guest).catch(
    explaining({ IDENTIFIER_TAKEN: () => takenAmong(call, identifiers) }),
  );
  return {
    to: programPath(program.id, 'members', memberNumber),
    done: texts.signUp.done(memberNumber, balance),
  };
}

export const SIGN_UP_ROUTES: Route[] = [
  { path: 'sign-up', role: 'cashier', show: signUpScreen, submit: signUp },
];
