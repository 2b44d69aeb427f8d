import { inspect, isDeepStrictEqual } from 'node:util';
import { emptyBooks, Model, No, NOTHING_DRAWN, stockLeft } from './model/model.ts';

/** The product did something that the model does not allow. */
export class Disagreement extends Error {
  name = 'Disagreement';
}

export const show = (value) => inspect(value, { depth: 6, breakLength: Infinity, compact: true });

/** As JSON would carry it, so that a missing field and an undefined one are the same. */
const isSame = (a, b) => isDeepStrictEqual(...[a, b].map((value) => JSON.parse(JSON.stringify(value))));

const MODELLED_ITEMS = ['RECEIPT', 'REDEMPTION', 'HOLD', 'LINK-CODE', 'GUESSES'];
const A_LOOK = { expect: () => ({}) };

/** The members that a commit stores, and the random ids that it uses up. */
function readCommit(items) {
  const members = items.filter(({ is }) => is === 'member');
  const joined = members.filter(({ id }) =>
    items.some((item) => item.memberId === id && item.detail?.kind === 'signup'),
  );
  const issuedIds = items.flatMap(({ detail }) => (detail?.kind === 'redemption' ? detail.redemptionId : []));
  const issued = issuedIds.map((id) => items.find((item) => item.sk === 'REDEMPTION' && item.id === id));
  return {
    members,
    joined,
    issued,
    hold: items.find(({ sk }) => sk === 'HOLD'),
    linkCode: items.find(({ sk }) => sk === 'RECEIPT')?.outcome,
    consented: items.flatMap(({ detail, memberId }) => (detail?.kind === 'profile' ? memberId : [])),
    usedCodes: items.flatMap(({ detail }) => (detail?.kind === 'codeUse' ? detail.redemptionId : [])),
    booksOnlyExpiry: items.every(
      ({ sk, detail }) => !MODELLED_ITEMS.includes(sk) && (!detail || detail.kind === 'expiry'),
    ),
    touchesBooks: members.length > 0 || items.some(({ sk }) => MODELLED_ITEMS.includes(sk)),
  };
}

/**
 * Holds the product to the model. A request takes effect at its commit, so the model runs it then. An answer
 * with no commit must be what the model would say, changing nothing, at some moment while it was under way.
 */
export class Referee {
  rules;
  /** The model's books after each commit. */
  #history = [emptyBooks()];

  #onNote;

  /** `onNote` is told the name of each of the rarer cases that a request met. */
  constructor(onNote) {
    this.#onNote = onNote;
  }

  get books() {
    return this.#history.at(-1);
  }

  booksAt(position) {
    return this.#history[position];
  }

  /** Pass it to `answered`, as where the request began. */
  get position() {
    return this.#history.length - 1;
  }

  committed(delivery, now, attributes) {
    const commit = readCommit(attributes);
    if (!commit.touchesBooks) return;
    // Staff look at two members before they act, and the look books what has expired.
    const operation = delivery.operation.looksFirst && commit.booksOnlyExpiry ? A_LOOK : delivery.operation;
    let objection;
    for (const stock of this.#stocksSince(delivery.since)) {
      const view = { now, stock, deliveryId: delivery.id };
      const { books, answer, notes, fault } = this.#rehearse(operation, commit, view);
      objection ??= fault;
      if (fault) continue;
      this.#history.push(books);
      delivery.outcomes.push(answer);
      notes.forEach(this.#onNote);
      return;
    }
    throw new Disagreement(`${delivery.label} ${objection}`);
  }

  answered({ id: deliveryId, label, operation, outcomes, clockReadings, since, startedAt }, answer) {
    const fits = operation.fits ?? isSame;
    const allowed = [...outcomes];
    if (allowed.some((outcome) => fits(answer, outcome))) return;
    const views = [...new Set(clockReadings.length > 0 ? clockReadings : [startedAt])].flatMap((now) =>
      this.#stocksSince(since).map((stock) => ({ now, stock, deliveryId, drawn: NOTHING_DRAWN })),
    );
    for (const books of this.#history.slice(since).reverse()) {
      for (const view of views) {
        const model = new Model(structuredClone(books), this.rules, view);
        const { answer: expected, isRefusal } = ask(model, operation);
        const needsCommit = model.hasWritten && !isRefusal;
        if (!needsCommit && fits(answer, expected)) return model.notes.forEach(this.#onNote);
        allowed.push(needsCommit ? 'a commit' : expected);
      }
    }
    const choices = [...new Set(allowed.map(show))].join(' or ');
    throw new Disagreement(`${label} was answered ${show(answer)}, but the model expects ${choices}`);
  }

  get #limitedRewards() {
    return this.rules.rewards.filter(({ stock }) => stock !== undefined);
  }

  /** Nothing holds stock still while it is read, so a request may see any count that stood while it ran. */
  #stocksSince(position) {
    const latestFirst = this.#history.slice(position).reverse();
    return this.#limitedRewards.reduce(
      (views, reward) => {
        const counts = [...new Set(latestFirst.map((books) => stockLeft(books, reward)))];
        return views.flatMap((view) => counts.map((count) => ({ ...view, [reward.id]: count })));
      },
      [{}],
    );
  }

  /** The books and the answer if the model makes the same commit; otherwise the `fault` it finds in it. */
  #rehearse(operation, commit, view) {
    const [joined, issued] = [[...commit.joined], [...commit.issued]];
    const drawn = {
      member: () => joined.shift() ?? {},
      redemption: () => issued.shift() ?? {},
      hold: () => commit.hold ?? {},
      linkCode: () => commit.linkCode ?? {},
    };
    const model = new Model(structuredClone(this.books), this.rules, {
      ...view,
      drawn,
      usedCodes: commit.usedCodes,
    });
    const { answer, isRefusal } = ask(model, operation);
    // Any commit may book what time has done to a member.
    for (const { id } of commit.members) model.find(`id:${id}`);
    // The model knows nothing of consents, but their entry is the member's latest.
    for (const id of commit.consented) model.write(model.holderOf(`id:${id}`));
    const { books } = model;
    const stored = commit.members.map(({ id, balance, earned, stamps }) => ({ id, balance, earned, stamps }));
    const right = stored.map(({ id: storedId }) => {
      const { id, held = [], debt, earned, stamps } = model.holderOf(`id:${storedId}`) ?? {};
      return { id, balance: held.length - debt, earned, stamps };
    });
    const ids = [books.members.flatMap(({ names }) => names), books.redemptions.map(({ id }) => id)];
    const [, fault] =
      [
        [model.isReplay, 'took effect a second time'],
        [isRefusal, `took effect, but the model answers ${show(answer)}`],
        [!isSame(stored, right), `stored ${show(stored)}, but the model has ${show(right)}`],
        [joined.length + issued.length > 0, 'made a member or a reward that the model does not'],
        [[...books.members, ...books.redemptions].some(({ id }) => !id), 'left out a member or a reward'],
        [ids.some((list) => new Set(list).size < list.length), 'gave out a number that was taken'],
        [this.#limitedRewards.some((reward) => stockLeft(books, reward) < 0), 'sold more than the stock'],
      ].find(([isSo]) => isSo) ?? [];
    return { books, answer, notes: model.notes, fault };
  }
}

function ask(model, operation) {
  try {
    return { answer: operation.expect(model) };
  } catch (error) {
    if (!(error instanceof No)) throw error;
    return { answer: { refused: operation.refusals?.[error.message] ?? error.message }, isRefusal: true };
  }
}
