import { readLinkCode } from '../../domain/ids.ts';
import { byId } from '../../domain/members/identifiers.ts';
import { connectByCode } from '../../features/linking/connect.ts';
import { answerVisit } from '../../features/linking/was-this-you.ts';
import { BadRequest } from '../../platform/http/messages.ts';
import { readAs } from '../../platform/pages/fields.ts';
import { explaining, Mistake, parseForm } from '../../platform/pages/forms.ts';
import { redirect } from '../../platform/pages/page.ts';
import { addressOf, forMembers, originOf, redirectSaying, type GuestCall } from './call.ts';
import { connectPage } from './pages/connect.ts';
import { PATHS } from './pages/paths.ts';

const readsTabs = ({ config, program }: GuestCall) =>
  config.karmaEvents?.attachContacts === true && (config.karmaEvents.programs?.includes(program.id) ?? true);

export const linkCodeField = ({ texts }: GuestCall) =>
  readAs((text) => readLinkCode(text) && text, texts.connect.wrong);

/** For `catch`: what to tell a guest whose link code was refused. */
export const explainingLinkCode = ({ texts: { connect } }: GuestCall) =>
  explaining({
    LINK_CODE_INVALID: () => new Mistake(connect.wrong, 'code'),
    TOO_MANY_GUESSES: () => new Mistake(connect.tooMany, 'code'),
    LIMIT_EXCEEDED: () => new Mistake(connect.refused, 'code'),
  });

export const askForLinkCode = forMembers((call, { member }) =>
  connectPage(call, member, { readsTabs: readsTabs(call), isAfterVisit: call.query.after === 'visit' }),
);

export const connect = forMembers(async (call, { member }) => {
  const { code } = parseForm(call.form, { code: linkCodeField(call) });
  const typed = { member: byId(member.id), code, by: 'guest', from: addressOf(call) } as const;
  const { outcome } = await connectByCode(call.ledger, originOf(call), typed).catch(explainingLinkCode(call));
  return redirectSaying(PATHS.home, outcome);
});

export const answer = forMembers(async (call, { member }) => {
  const { id = '', answer } = call.form;
  if (answer !== 'yes' && answer !== 'no') throw new BadRequest('answer: must be yes or no');
  const reply = {
    member: byId(member.id),
    id,
    wasThem: answer === 'yes',
    sawPayment: call.form.unpaid === undefined,
  };
  const outcome = await answerVisit(call.ledger, originOf(call), reply);
  return outcome === 'needsLinkCode'
    ? redirect(`${PATHS.connect}?after=visit`)
    : redirectSaying(PATHS.home, outcome);
});
