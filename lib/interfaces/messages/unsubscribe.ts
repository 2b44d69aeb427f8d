import { asLanguage } from '../../domain/language.ts';
import { byId } from '../../domain/members/identifiers.ts';
import type { Member } from '../../domain/members/member.ts';
import { programOf, type Ledger } from '../../ledger/ledger.ts';
import { findMember, findOwnMember } from '../../ledger/members/find-member.ts';
import { recordOptOut } from '../../ledger/members/opt-outs.ts';
import { addToProfile } from '../../ledger/members/profile.ts';
import { operate } from '../../ledger/operation.ts';
import { isSameSecret } from '../../platform/http/credentials.ts';
import { httpHandler, type HttpHandler } from '../../platform/http/handler.ts';
import type { HttpEvent } from '../../platform/http/messages.ts';
import type { Fields } from '../../platform/pages/forms.ts';
import { html } from '../../platform/pages/html.ts';
import { languageOf } from '../../platform/pages/language.ts';
import { plainPage } from '../../platform/pages/plain-page.ts';
import type { Runtime } from '../../platform/runtime/runtime.ts';
import { addressMark, outboxSlot } from './items.ts';
import { textsFor } from './letters.ts';

const TOKEN = /^(\d{1,15})\.(M[0-9A-Z]{25})\.([\da-f]{32})$/;

/** Whom a link is for. The address that it was sent to may since have gone to another member, who is then the one. */
async function readerOf(
  ledger: Ledger,
  { token = '', to }: Fields,
): Promise<{ member: Member; email?: string } | undefined> {
  const [, program, memberId, key] = TOKEN.exec(token) ?? [];
  const programId = Number(program);
  if (memberId === undefined || !ledger.programs.some(({ id }) => id === programId)) return undefined;
  const outbox = await ledger.table.read((reader) => reader.get(outboxSlot(programId, memberId)));
  if (!outbox || !isSameSecret(key, outbox.key)) return undefined;
  const email = outbox.sentTo?.find((address) => addressMark(outbox.key, address) === to);
  const owner =
    email === undefined ? undefined : await findOwnMember(ledger, programId, { kind: 'email', value: email });
  const member = owner ?? (await findMember(ledger, programId, byId(memberId)));
  return member && { member, email };
}

function unsubscribe(ledger: Ledger, { programId, id }: Member, email: string | undefined): Promise<void> {
  return operate(ledger, { programId, source: 'messages' }, async (operation) => {
    const account = await operation.open(byId(id));
    await addToProfile(account, { consents: { marketing: false, messages: false } });
    if (email !== undefined && !account.member.emails.includes(email))
      await recordOptOut(operation.transaction, programId, email, { at: operation.now, stopsAll: true });
  });
}

/**
 * RFC 8058: a POST unsubscribes, whatever its body and origin, since a mail provider sends it. A GET only
 * asks, because scanners open every link in an email.
 */
export function unsubscribeHandler(runtime: Runtime): HttpHandler {
  const { config } = runtime;
  const wordsFor = (event: HttpEvent, member?: Member) => {
    const language = languageOf(event, asLanguage(member?.language) ?? config.language);
    return { language, words: textsFor({ language }).unsubscribe };
  };

  return httpHandler(runtime, {
    name: 'unsubscribe',
    answerError(_error, event) {
      const { language, words } = wordsFor(event);
      return plainPage(language, 503, words.faultTitle, html`<p>${words.fault}</p>`);
    },
    async handle(event, { ledger }) {
      const { member, email } = (await readerOf(ledger, event.queryStringParameters ?? {})) ?? {};
      const { language, words } = wordsFor(event, member);
      if (!member) return plainPage(language, 404, words.wrongTitle, html`<p>${words.wrong}</p>`);
      const { programId } = member;
      if (event.requestContext.http.method !== 'POST') {
        const question = words.question(programOf(ledger, programId).name);
        return plainPage(
          language,
          200,
          words.title,
          html`<p>${question}</p>
            <form method="post"><button>${words.button}</button></form>`,
        );
      }
      await unsubscribe(ledger, member, email);
      return plainPage(language, 200, words.doneTitle, html`<p>${words.done}</p>`);
    },
  });
}
