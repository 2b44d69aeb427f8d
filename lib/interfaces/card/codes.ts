import { isCodeLocked } from '../../access/guests/code-attempts.ts';
import type { CodeRequest } from '../../access/guests/sign-in-codes.ts';
import { SIGN_IN } from '../../access/guests/sign-in-rules.ts';
import { emailIdentifier } from '../../domain/members/identifiers.ts';
import { readAs } from '../../platform/pages/fields.ts';
import { Mistake } from '../../platform/pages/forms.ts';
import { addressOf, browserOf, changeOf, emailAt, SOURCE, type GuestCall } from './call.ts';

export const byEmail = (value: string) => ({ kind: 'email', value }) as const;

export const readEmail = (text = '') => emailIdentifier(text)?.value.toString();

export const emailField = ({ texts }: GuestCall) => readAs(readEmail, texts.welcome.badEmail);

/** With `forMemberId`, the code proves that member's new address and signs nobody in. */
export function codeRequest(call: GuestCall, email: string, forMemberId?: string): CodeRequest {
  const { program, settings, language } = call;
  const audience = forMemberId === undefined ? SOURCE : `${SOURCE}:email:${forMemberId}`;
  const source = { name: addressOf(call), perHour: settings.codesPerIpHour };
  return {
    programId: program.id,
    email,
    audience,
    form: audience,
    browser: browserOf(call),
    source,
    language,
  };
}

/** Only the browser that asked for the code hears that it is locked. Anyone else would learn that the address has one. */
export async function wrongCode(call: GuestCall, email: string): Promise<Mistake> {
  const { ledger, program, texts } = call;
  const asked = [await emailAt(call, 'awaiting'), (await changeOf(call))?.email];
  const isLocked = asked.includes(email) && (await isCodeLocked(ledger, program.id, email));
  return new Mistake(isLocked ? texts.code.locked(SIGN_IN.guessesPerCode) : texts.code.wrong, 'code');
}
