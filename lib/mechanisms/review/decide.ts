import { Refusal } from '../../domain/refusal.ts';
import type { Ledger, Origin } from '../../ledger/ledger.ts';
import { operate, type Operation } from '../../ledger/operation.ts';
import { recordDismissal } from './dismissals.ts';
import type { ApprovableKind, Decision, OpenedItem, ReviewKind } from './kind.ts';
import type { ReviewItem } from './record.ts';

/** DynamoDB would refuse a much longer key with an error of its own. */
export const MAX_ID_LENGTH = 200;

/** Reads an item for a decision. The operation's commit depends on it, which is why it is decided once. */
export async function openItem<Item extends ReviewItem>(
  { record, refusals }: ReviewKind<Item, unknown>,
  operation: Operation,
  id: string,
  shown: Partial<Item> = {},
): Promise<OpenedItem<Item>> {
  const { transaction, program, origin, now } = operation;
  const slot = record.slot(program.id, id);
  const item = id.length <= MAX_ID_LENGTH ? await transaction.get(slot) : undefined;
  if (!item) throw refusals.unknown(id);
  const isAsShown = (field: keyof Item) => shown[field] === undefined || shown[field] === item[field];
  if (!(Object.keys(shown) as (keyof Item)[]).every(isAsShown))
    throw (refusals.changed ?? refusals.unknown)(id);
  return {
    item,
    close(state, changes) {
      transaction.put(slot, { ...item, state, closedAt: now, closedBy: origin.actor, ...changes });
      if (state === 'dismissed')
        recordDismissal(operation, { list: record.list, id, memberId: item.memberId });
    },
  };
}

export function approveItem<Item extends ReviewItem, Outcome>(
  kind: ApprovableKind<Item, unknown, Outcome>,
  ledger: Ledger,
  origin: Origin,
  id: string | number,
  decision: Decision<Item> = {},
): Promise<Outcome> {
  return operate(ledger, origin, async (operation) => {
    const opened = await openItem(kind, operation, String(id), decision.shown);
    if (opened.item.state === 'dismissed' && !decision.evenIfDismissed)
      throw new Refusal('INVALID_INPUT', kind.wasDismissed(String(id)));
    return kind.onApprove(operation, opened, decision);
  });
}

/** Takes an item off its list and moves no points. A repeat changes nothing. */
export function dismissItem<Item extends ReviewItem>(
  kind: ReviewKind<Item, unknown>,
  ledger: Ledger,
  origin: Origin,
  id: string | number,
  { shown }: Pick<Decision<Item>, 'shown'> = {},
): Promise<void> {
  return operate(ledger, origin, async (operation) => {
    const { item, close } = await openItem(kind, operation, String(id), shown);
    const tooLate = kind.refusals.tooLateToDismiss;
    if (item.state === tooLate?.state) throw new Refusal('INVALID_INPUT', tooLate.because(String(id)));
    if (item.state === 'open') close('dismissed', await kind.onDismiss?.(operation, item));
  });
}
