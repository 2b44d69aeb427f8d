import { byId } from '../../domain/members/identifiers.ts';
import { Refusal } from '../../domain/refusal.ts';
import { connectByCode } from '../../features/linking/connect.ts';
import { answerVisit } from '../../features/linking/was-this-you.ts';
import { BadRequest } from '../../platform/http/messages.ts';
import { addressOf, forMembers, originOf, redirectSaying, type GuestCall } from './call.ts';
import { connectPage } from './pages/connect.ts';
import { PATHS } from './pages/paths.ts';

export const DONE_BY_OUTCOME = { joined: 'connected', review: 'review', dismissed: 'dismissed' } as const;

const readsTabs = ({ config, program }: GuestCall) =>
  config.karmaEvents?.attachContacts === true && (config.karmaEvents.programs?.includes(program.id) ?? true);

/** What to tell a guest whose link code was refused. Any other error is thrown on. */
export function problemWithCode({ texts: { connect } }: GuestCall, error: unknown): string {
  if (error instanceof Refusal) {
    if (error.code === 'LINK_CODE_INVALID') return connect.wrong;
    if (error.code === 'TOO_MANY_GUESSES') return connect.tooMany;
    if (error.code === 'LIMIT_EXCEEDED') return connect.refused;
  }
  throw error;
}

export const askForLinkCode = forMembers((call, { member }) =>
  connectPage(call, member, { readsTabs: readsTabs(call) }),
);

export const connect = forMembers(async (call, { member }) => {
  const { ledger, fields } = call;
  const typed = {
    member: byId(member.id),
    code: fields.code ?? '',
    by: 'guest',
    from: addressOf(call),
  } as const;
  try {
    const { outcome } = await connectByCode(ledger, originOf(call), typed);
    return redirectSaying(PATHS.home, DONE_BY_OUTCOME[outcome]);
  } catch (error) {
    const retry = { fields, field: 'code', problem: problemWithCode(call, error) };
    return connectPage(call, member, { readsTabs: readsTabs(call), retry });
  }
});

export const answer = forMembers(async (call, { member }) => {
  const { id = '', answer } = call.fields;
  if (answer !== 'yes' && answer !== 'no') throw new BadRequest('answer: must be yes or no');
  const reply = { member: byId(member.id), id, wasThem: answer === 'yes' };
  const { outcome } = await answerVisit(call.ledger, originOf(call), reply);
  return redirectSaying(PATHS.home, DONE_BY_OUTCOME[outcome]);
});
