import { byNumber, emailIdentifier, type Identifier } from '../../domain/members/identifiers.ts';
import { phoneIdentifier } from '../../domain/members/phone.ts';
import type { Program } from '../../domain/program.ts';
import type { Customer } from '../../features/orders/orders.ts';
import { BadRequest } from '../../platform/http/messages.ts';
import { given } from './call.ts';

export function readEmail(text: string): Identifier {
  const email = emailIdentifier(text);
  if (!email) throw new BadRequest('email: is not an email address');
  return email;
}

/**
 * `member_id` alone if it is there; otherwise the email and then the phone. Shops take contacts as guests
 * type them, so one that cannot be read is passed over as long as the other can.
 */
export function customerIn(
  body: { member_id?: number | null; email?: string | null; phone?: string | null },
  { country }: Program,
): Customer {
  if (typeof body.member_id === 'number') return [byNumber(body.member_id)];
  const [email, phone] = [given(body.email), given(body.phone)];
  const [first, ...rest] = [emailIdentifier(email ?? ''), phoneIdentifier(phone ?? '', country)].filter(
    (contact) => contact !== undefined,
  );
  if (first) return [first, ...rest];
  if (email) throw new BadRequest('email: is not an email address');
  if (phone) throw new BadRequest(`phone: is not a phone number, read as in ${country}`);
  throw new BadRequest('member_id, email or phone: one is required');
}
