import type { CodeRequest } from '../../access/guests/sign-in-codes.ts';
import { emailIdentifier } from '../../domain/members/identifiers.ts';
import { readAs } from '../../platform/pages/fields.ts';
import { addressOf, browserOf, SOURCE, type GuestCall } from './call.ts';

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
