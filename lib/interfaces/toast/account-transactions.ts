import { emailIdentifier } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { phoneIdentifier } from '../../domain/members/phone.ts';
import { requireActive } from '../../domain/program.ts';
import { Refusal } from '../../domain/refusal.ts';
import { searchByName } from '../../features/search/search-members.ts';
import { findMember } from '../../ledger/members/find-member.ts';
import { parseInput } from '../../platform/http/body.ts';
import { BadRequest } from '../../platform/http/messages.ts';
import { identify, isGiven, lastingIdentifier, type Transact } from './call.ts';
import { Declined } from './errors.ts';
import { joinOnce } from './operations/join-once.ts';
import { transfer as transferAccount } from './operations/transfer.ts';
import { searchRequest, signupRequest, transferRequest } from './schemas.ts';

const MAX_SEARCH_RESULTS = 20;

export function accountInfo({ number, firstName, lastName, emails, phones }: Member) {
  return {
    identifier: String(number),
    firstName,
    lastName,
    email: emails[0],
    // Toast writes North American numbers as ten digits.
    phone: phones[0]?.replace(/^\+1/, ''),
  };
}

/** Goes by the first of email, phone and name that finds anyone. */
export const search: Transact = async ({ body, ledger, program }) => {
  const { searchCriteria } = parseInput(searchRequest, body).searchTransactionInformation;
  const { email, phone, firstName, lastName } = searchCriteria;
  if (![email, phone, firstName, lastName].some(isGiven)) {
    throw new BadRequest('searchCriteria: give an email, a phone or a name');
  }
  requireActive(program);
  const found = (members: Member[]) => ({ searchResponse: { accounts: members.map(accountInfo) } });

  for (const contact of [emailIdentifier(email ?? ''), phoneIdentifier(phone ?? '', program.country)]) {
    const member = contact && (await findMember(ledger, program.id, contact));
    if (member) return found([member]);
  }
  const named = await searchByName(ledger, program.id, [firstName, lastName].join(' '), MAX_SEARCH_RESULTS);
  if (named.length === 0) throw new Declined('ERROR_ACCOUNT_INVALID', 'No member matches', 404);
  return found(named);
};

export const signup: Transact = async (call) => {
  const { email, phone } = parseInput(signupRequest, call.body).signupTransactionInformation;
  if (isGiven(email) === isGiven(phone)) {
    throw new BadRequest('signupTransactionInformation: give either an email or a phone');
  }
  const contact = isGiven(email)
    ? emailIdentifier(email)
    : phoneIdentifier(phone ?? '', call.program.country);
  if (!contact) {
    throw new BadRequest(`signupTransactionInformation.${isGiven(email) ? 'email' : 'phone'}: is not valid`);
  }
  const { memberNumber, replayed } = await joinOnce(call.ledger, call.request, contact);
  call.note({ replayed });
  return { signupResponse: { loyaltyIdentifier: String(memberNumber) } };
};

export const transfer: Transact = async (call) => {
  const sent = parseInput(transferRequest, call.body).transferTransactionInformation;
  try {
    const { memberNumber, replayed } = await transferAccount(call.ledger, call.request, {
      from: await identify(call, sent.fromLoyaltyIdentifier),
      to: await identify(call, sent.toLoyaltyIdentifier),
      mayMerge: call.runtime.config.toast?.transferMerges ?? true,
    });
    call.note({ replayed });
    return {
      transferResponse: { loyaltyIdentifier: lastingIdentifier(sent.toLoyaltyIdentifier, memberNumber) },
    };
  } catch (error) {
    if (!(error instanceof Refusal) || error.code === 'REQUEST_ID_REUSED') throw error;
    throw new Declined('ERROR_INVALID_TRANSFER', error.message);
  }
};
