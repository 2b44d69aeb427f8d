// Who a guest is. A member's points are a list of lines, and a line knows which Karma user made it, and to which joins it was brought.

export const SIGNUP_BONUS = 100;

export const sumOf = (lines) => lines.reduce((sum, { points }) => sum + points, 0);
export const balanceOf = (member) => sumOf(member.lines);
export const current = (member) => (member.mergedInto ? current(member.mergedInto) : member);

const hasBonus = ({ lines }) => lines.some(({ kind }) => kind === 'signup');

/** The first reason why two members are not two halves. */
function whyNotHalves(till, other) {
  if (till.proved.length > 0) return 'a proved contact';
  if (other.users.length > 0) return 'another Karma user';
  return (till.isSuspended || other.isSuspended) && 'a suspension';
}

/** The first reason why the till's member is not new. */
function whyNotNew({ lines, codes, parts }) {
  if (parts > 1) return 'a merged member';
  if (codes.length > 0) return 'an unused code';
  const kinds = lines.map(({ kind }) => kind);
  const extra = kinds.find((kind) => ['opening balance', 'gift', 'adjustment'].includes(kind));
  return extra ?? (kinds.filter((kind) => kind === 'purchase').length > 1 && 'two purchases');
}

export class Members {
  all = [];
  #hasLinkCodes;
  #note;

  /** `note` is told the name of each case that a run counts. */
  constructor({ hasLinkCodes }, note) {
    this.#hasLinkCodes = hasLinkCodes;
    this.#note = note;
  }

  ofUser(user) {
    return this.all.find(({ users }) => users.includes(user));
  }

  ofAddress(address) {
    return this.all.find(({ proved }) => proved.includes(address));
  }

  /**
   * A member who is not on the books yet. `joins` has, for each Karma user, the joins of theirs that still stand, oldest first.
   * `history` stands for every member that this one has been a part of.
   */
  static draft(fields) {
    return {
      users: [],
      proved: [],
      lines: [],
      codes: [],
      joins: new Map(),
      parts: 1,
      history: new Set([Symbol()]),
      importedAt: 0,
      ...fields,
    };
  }

  add(fields) {
    this.all.push(Members.draft(fields));
    return this.all.at(-1);
  }

  signUp(fields) {
    return this.add({ ...fields, lines: [{ kind: 'signup', points: SIGNUP_BONUS }] });
  }

  /** The policy's table. The answer is `join`, `link code` or `manager`. */
  verdict(evidence, till, other) {
    const needsMore = this.#hasLinkCodes ? 'link code' : 'manager';
    const [obstacle, otherwise] = {
      authority: [false],
      'link code': [whyNotHalves(till, other), 'manager'],
      'imported row': [whyNotHalves(till, other), 'manager'],
      yes: [whyNotHalves(till, other) || whyNotNew(till), needsMore],
      'yes to no payment': ['no payment', needsMore],
    }[evidence];
    this.#note(obstacle ? `${evidence} stopped by: ${obstacle}` : `joined by: ${evidence}`);
    return obstacle ? otherwise : 'join';
  }

  /** Whose a line is that Karma made in the name of `user`. */
  static ownerFor(member, user) {
    return member.joins.has(user) ? user : undefined;
  }

  join(kept, other, { isOneGuest = true } = {}) {
    const join = { bonusTaken: 0 };
    for (const side of [kept, other]) {
      const [user] = side.users;
      const onlyTakesIn = side === kept && other.users.length === 0 && side.joins.has(user);
      if (side.users.length !== 1 || onlyTakesIn) continue;
      const record = { join, proved: [...side.proved] };
      side.joins.set(user, [...(side.joins.get(user) ?? []), record]);
      for (const held of [...side.lines, ...side.codes]) held.broughtTo = [...(held.broughtTo ?? []), record];
    }
    const hasTwoBonuses = isOneGuest && hasBonus(kept) && hasBonus(other);
    for (const list of ['users', 'proved', 'lines', 'codes']) kept[list].push(...other[list]);
    for (const flag of ['isSuspended', 'hasBirthday', 'hadGift', 'hasParted']) kept[flag] ||= other[flag];
    kept.joins = new Map([...kept.joins, ...other.joins]);
    kept.parts += other.parts;
    kept.history = new Set([...kept.history, ...other.history]);
    kept.lastJoin = join;
    kept.importedAt = Math.max(kept.importedAt, other.importedAt);
    other.mergedInto = kept;
    this.all = this.all.filter((member) => member !== other);
    if (!hasTwoBonuses) return;
    join.bonusTaken = Math.max(0, Math.min(SIGNUP_BONUS, balanceOf(kept)));
    kept.lines.push({ kind: 'adjustment', points: -join.bonusTaken });
    this.#note('second bonus taken back');
  }

  /** Undoes one of the user's joins, by default the latest, and returns the user's own member. */
  detach(user, { mayLeaveDebt, record = this.ofUser(user).joins.get(user).at(-1) }) {
    const member = this.ofUser(user);
    const { join, proved } = record;
    const earlier = member.joins.get(user).slice(0, member.joins.get(user).indexOf(record));
    const isUsers = (held) => held.user === user || held.broughtTo?.includes(record);
    member.joins.delete(user);
    const part = (list, leaves) => {
      const leaving = member[list].filter(leaves);
      member[list] = member[list].filter((one) => !leaves(one));
      return leaving;
    };
    const { isSuspended, hadGift, importedAt } = member;
    const own = this.add({
      history: new Set([...member.history, Symbol()]),
      ...{ isSuspended, hadGift, importedAt, hasParted: true },
      users: part('users', (one) => one === user),
      proved: part('proved', (address) => proved.includes(address)),
      lines: part('lines', isUsers),
      codes: part('codes', isUsers),
    });
    member.hasParted = true;
    const total = balanceOf(member) + join.bonusTaken + balanceOf(own);
    const share = balanceOf(own);
    // Without a new debt, neither gets more than there is, and an old debt is only divided.
    const allowed = Math.min(Math.max(share, Math.min(0, total)), Math.max(0, total));
    const forgiven = mayLeaveDebt ? 0 : allowed - share;
    member.lines.push({ kind: 'adjustment', points: join.bonusTaken - forgiven });
    own.lines.push({ kind: 'adjustment', points: forgiven });
    join.bonusTaken = 0;
    if (allowed !== share) this.#note(mayLeaveDebt ? 'detached into a debt' : 'detached with a shortfall');

    // If the other side of the join was one Karma user too, and nobody has come since, that user is by itself again.
    const [last] = member.users;
    const isUndone =
      member.users.length === 1 && member.joins.get(last)?.at(-1).join === join && member.lastJoin === join;
    const left = isUndone && member.joins.get(last).slice(0, -1);
    if (left.length === 0) member.joins.delete(last);
    else if (left) member.joins.set(last, left);
    if (earlier.length > 0) own.joins.set(user, earlier);
    return own;
  }
}
