import type { Member } from '../../domain/members/member.ts';
import { sharedTexts } from '../../languages/texts.ts';
import { asLanguage, DEFAULT_LANGUAGE } from '../../domain/language.ts';
import { programOf } from '../../ledger/ledger.ts';
import { withoutHints } from '../../ledger/members/hints.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import type { Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { guestMailIn } from './guest-mail.ts';

type Sender = Pick<Runtime, 'config' | 'ledger' | 'log'> & { mailer: Mailer | undefined };

/** Enough for its owner to know it by. The reader may be someone else. */
const masked = (address: string) => address.replace(/^(.).*@/u, '$1…@');

/**
 * Tells the addresses that a member had of any that they have gained, since each one opens the card. A hint
 * may be a stranger's, and is not told. The change is already made, so a failure is only logged.
 */
export async function tellOfNewEmail(
  { config, ledger, log, mailer }: Sender,
  before: Member,
  after: Member,
): Promise<void> {
  const added = after.emails.filter((address) => !before.emails.includes(address));
  if (!mailer || added.length === 0) return;
  const { name } = programOf(ledger, after.programId);
  const language = asLanguage(after.language) ?? config.language ?? DEFAULT_LANGUAGE;
  const addresses = sharedTexts(language).format.list(added.map(masked));
  const tell = (to: string) => {
    const isReplaced = !after.emails.includes(to);
    const { subject, paragraphs } = guestMailIn(language).newEmail(name, after.number, addresses, isReplaced);
    return mailer.send({ to, subject, text: paragraphs.join('\n\n') });
  };
  const logFault = (error: unknown) =>
    log.error('An old address was not told of a new one', { memberId: after.id, ...faultFields(error) });
  const old = await ledger.table.read((reader) => withoutHints(reader, before)).catch(logFault);
  await Promise.all((old?.emails ?? []).map((to) => tell(to).catch(logFault)));
}
