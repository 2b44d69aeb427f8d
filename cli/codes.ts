import type { Command } from 'commander';
import { formatDay } from '../lib/domain/calendar.ts';
import { formatMoney } from '../lib/domain/money.ts';
import type { CodeUser } from '../lib/domain/rewards/redemption.ts';
import { markOfHold, releaseHold } from '../lib/features/vouchers/holds.ts';
import { OVERUSED_CODES } from '../lib/features/vouchers/overused-codes.ts';
import {
  cancelRedemption,
  checkRedemption,
  useCode,
  type RedemptionRef,
} from '../lib/ledger/rewards/redemptions.ts';
import { dismissItem } from '../lib/mechanisms/review/decide.ts';
import { allWaiting } from '../lib/mechanisms/review/list.ts';
import { action, type Session } from './common/session.ts';

const ARGUMENT_HELP = 'the reward code, typed any way, or the redemptionId';

/** A code is twelve characters and a redemptionId at most ten digits, so neither passes for the other. */
function refIn(words: string | string[]): RedemptionRef {
  const text = [words].flat().join('');
  return /^\d{1,10}$/.test(text) ? { id: Number(text) } : { code: text };
}

export function registerCodes(root: Command): void {
  const codes = root.command('codes').description('check, use, cancel and release reward codes');
  const command = (name: string, description: string) =>
    codes.command(name).description(description).argument('<code...>', ARGUMENT_HELP);

  command('check', 'show what a code is for and whether it can be used').action(action(check));
  command('use', 'honour a code; it works once').action(action(use));
  command('cancel', 'give back its points, its unit of stock and its per-member count').action(
    action(cancel),
  );
  command('release', "end a checkout's hold on a code, so that it can be used elsewhere").action(
    action(release),
  );
  codes
    .command('overused')
    .description('list the discounts that a till gave for a code that was already used or cancelled')
    .action(action(listOverused));
  codes
    .command('dismiss')
    .description('take one of those off the list')
    .argument('<id>', 'its id, as `codes overused` shows it')
    .action(action(dismiss));
}

const describeUser = ({ source, actor, reference }: CodeUser) =>
  [source, actor && `by ${actor}`, reference && `(${reference})`].filter(Boolean).join(' ');

async function check(session: Session, _options: object, code: string): Promise<void> {
  const { ledger, program } = await session.books();
  const { id, status, title, lastDay, closedAt, heldUntil, usedBy, ...redemption } = await checkRedemption(
    ledger,
    program.id,
    refIn(code),
  );
  const view = {
    redemptionId: id,
    code: redemption.code ?? null,
    status,
    rewardId: redemption.rewardId,
    title,
    points: redemption.points,
    memberId: redemption.memberId,
    issuedAt: new Date(redemption.issuedAt).toISOString(),
    closedAt: closedAt === undefined ? null : new Date(closedAt).toISOString(),
    lastDay: lastDay === undefined ? null : formatDay(lastDay),
    heldUntil: heldUntil === undefined ? null : new Date(heldUntil).toISOString(),
    usedBy: usedBy ?? null,
  };
  const validity = view.lastDay && !view.closedAt ? `, last day ${view.lastDay}` : '';
  const held = view.heldUntil ? ` A checkout holds it until ${view.heldUntil}.` : '';
  const used = usedBy ? ` Used through ${describeUser(usedBy)}.` : '';
  session.print(
    view,
    `${title}: ${status} (${view.closedAt ?? view.issuedAt}${validity}). Redemption ${id}, ${view.points} points.${held}${used}`,
  );
}

async function use(session: Session, _options: object, code: string): Promise<void> {
  const { ledger, request } = await session.books();
  const { replayed, ...result } = await useCode(ledger, request, refIn(code));
  session.print({ ...result, status: 'used' }, `Used. Give member ${result.memberNumber}: ${result.title}`);
}

async function cancel(session: Session, _options: object, code: string): Promise<void> {
  const { ledger, program, request } = await session.books();
  const { title, points, status } = await checkRedemption(ledger, program.id, refIn(code));
  if (status !== 'cancelled') await session.confirm(`Cancel ${title} and return ${points} points?`);
  const { replayed, ...result } = await cancelRedemption(ledger, request, refIn(code));
  session.print(
    { ...result, status: 'cancelled' },
    status === 'cancelled'
      ? 'It was already cancelled.'
      : `Cancelled. Member ${result.memberNumber} got ${result.pointsReturned} points back and has ${result.balance}.`,
  );
}

async function release(session: Session, _options: object, code: string): Promise<void> {
  const { ledger, program, request } = await session.books();
  const { title, hold, heldUntil } = await checkRedemption(ledger, program.id, refIn(code));
  if (heldUntil !== undefined) {
    await session.confirm(`Release ${title}? If that checkout is still paid, it keeps its discount.`);
  }
  const { replayed, ...result } = await releaseHold(ledger, request, refIn(code), {
    shown: markOfHold(hold),
  });
  session.print(
    result,
    result.wasHeld ? `Released. No checkout holds ${title} now.` : 'No checkout held it.',
  );
}

async function listOverused(session: Session): Promise<void> {
  const { ledger, program } = await session.books();
  const all = await allWaiting(OVERUSED_CODES, ledger, program.id);
  const overused = all.map(({ member, at, firstUsedBy, ...overuse }) => ({
    ...overuse,
    memberNumber: member?.number ?? null,
    firstUsedBy: firstUsedBy ?? null,
    at: new Date(at).toISOString(),
  }));
  const lines = overused.map(
    ({ id, at, title, amountCents, memberNumber, found, firstUsedBy, redemptionId }) => {
      const whose = memberNumber === null ? 'an erased member' : `member ${memberNumber}`;
      const before = firstUsedBy ? `used through ${describeUser(firstUsedBy)}` : found;
      const amount = formatMoney(amountCents, program.currency);
      return `${id}  ${at}  ${title} took ${amount} off for ${whose}, but redemption ${redemptionId} was already ${before}`;
    },
  );
  session.print({ overused }, lines.join('\n') || 'No code has been overused.');
}

async function dismiss(session: Session, _options: object, id: string): Promise<void> {
  const { ledger, request } = await session.books();
  await dismissItem(OVERUSED_CODES, ledger, request, id);
  session.print({ ok: true, id }, 'Dismissed. No points were moved.');
}
