import { programOf } from '../../ledger/ledger.ts';
import { listIfLasting } from '../../mechanisms/walk/members.ts';
import { listedIds } from '../../mechanisms/walk/timed-list.ts';
import { jobHandler, type JobRun } from '../../platform/runtime/job.ts';
import { faultFields } from '../../platform/runtime/log.ts';
import { MailRefused } from '../../platform/runtime/mail-refused.ts';
import type { Mail, Mailer, Runtime } from '../../platform/runtime/runtime.ts';
import { queueForEntries, queueForExpiry, queueForVisits } from './causes.ts';
import { addressMark } from './items.ts';
import { textsFor, writeLetter, type Letter } from './letters.ts';
import { claimNext, type Claim } from './outbox.ts';
import { UNSUBSCRIBE_PATH } from './path.ts';

const PASS_MS = 15_000;

interface Post {
  mailer: Mailer;
  publicUrl: string;
}

function mailOf(
  { config, ledger }: Runtime,
  publicUrl: string,
  memberId: string,
  { letter, to, member, key }: Claim<Letter>,
): Mail {
  const texts = textsFor(config, member);
  const { id: programId, name } = programOf(ledger, member.programId);
  const unsubscribe = `${publicUrl}${UNSUBSCRIBE_PATH}?token=${programId}.${memberId}.${key}&to=${addressMark(key, to)}`;
  const paragraphs = [
    texts.greeting(member.firstName?.replace(/[\p{Cc}\p{Zl}\p{Zp}\p{Bidi_Control}]+/gu, ' ')),
    ...letter.paragraphs,
    ...(config.card?.program === programId ? [texts.yourCard(`${publicUrl}/card`)] : []),
    texts.footer(name, unsubscribe),
  ];
  return {
    to,
    subject: letter.subject,
    text: paragraphs.join('\n\n'),
    headers: {
      'List-Unsubscribe': `<${unsubscribe}>`,
      'List-Unsubscribe-Post': 'List-Unsubscribe=One-Click',
    },
  };
}

/** Sends one message to each member whose outbox is due. */
async function sendDue(
  runtime: Runtime,
  { mailer, publicUrl }: Post,
  { shouldStop }: JobRun,
): Promise<{ sent: number; failed: string[] }> {
  const { ledger, log } = runtime;
  const result = { sent: 0, failed: [] as string[] };
  for (const { id: programId } of ledger.programs.filter(({ status }) => status === 'active')) {
    for await (const memberId of listedIds(ledger, { programId, list: 'OUTBOX' }, { until: ledger.now() })) {
      if (shouldStop()) return result;
      const claim = await claimNext(ledger, { programId, memberId }, (notice, member) =>
        writeLetter(runtime, notice, member),
      ).catch(listIfLasting(memberId, result.failed));
      if (!claim) continue;
      try {
        await mailer.send(mailOf(runtime, publicUrl, memberId, claim));
        result.sent += 1;
      } catch (error) {
        // After any other fault the message may have gone out, and losing one is better than sending two.
        const isUnsent = error instanceof MailRefused;
        if (isUnsent) await claim.putBack();
        log.error('A message failed', {
          programId,
          memberId,
          willRetry: isUnsent,
          event: 'MessageFailed',
          ...faultFields(error),
        });
        // An SES that fails like this may be down, and would cost every other guest their message too.
        if (!isUnsent) return result;
      }
    }
  }
  return result;
}

export function messagesHandler(runtime: Runtime, post: Post) {
  const { ledger, config } = runtime;
  return jobHandler(runtime, {
    name: 'messages',
    reserveMs: 15_000,
    failedAs: 'id',
    async run(run) {
      const { taken, failed } = await queueForEntries(ledger, run);
      if (config.karmaEvents && config.card)
        failed.push(...(await queueForVisits(ledger, config.card.program, run)));
      // A large program's pass takes several runs, so it leaves each of them time to send.
      const sendBy = ledger.now() + PASS_MS;
      const pass = await queueForExpiry(ledger, {
        ...run,
        shouldStop: () => run.shouldStop() || ledger.now() > sendBy,
      });
      const { sent, failed: unsent } = await sendDue(runtime, post, run);
      return { entries: taken, sent, failed: [...new Set([...failed, ...pass.failed, ...unsent])] };
    },
  });
}
