import { current, Members } from './members.ts';

// Whether a bill has earned. A claim is a bill as it reached the books: `via` the till, a recovery or a receipt.

const HOUR_MS = 3_600_000;
export const CASHIER_LIMIT = 1_000;

/** The hours from a receipt's time to the other claim's within which the two may be one bill. */
function hoursApart(receipt, other) {
  if (receipt.id !== undefined || other.via === 'receipt') return [-3, 3];
  return other.via === 'till' ? [-3, 20] : [-7 * 24, 24];
}

export function matchOf(a, b, isOneMember) {
  const [receipt, other] = a.via === 'receipt' ? [a, b] : [b, a];
  if (receipt.via !== 'receipt') return undefined;
  if (a.id !== undefined && a.id === b.id) return 'sure';
  const [from, to] = hoursApart(receipt, other);
  const hours = (other.at - receipt.at) / HOUR_MS;
  return isOneMember && a.amount === b.amount && from <= hours && hours <= to ? 'probable' : undefined;
}

export const nameOf = ({ number, id, amount }) => number ?? `purchase ${id} of ${amount}`;
export const pairName = (...claims) => claims.map(nameOf).sort().join(' and ');

const earningsOf = ({ lines }) => lines.filter(({ kind }) => kind === 'purchase');
const earningOn = (member, id) => id !== undefined && earningsOf(member).find((line) => line.id === id);

export class Bills {
  /** The receipts and missed awards that wait for a manager. */
  #waiting = [];
  /** The ids of missed awards that were credited or dismissed. */
  #settled = new Set();
  /** The pairs that a manager has seen and let stand. */
  #seen = new Set();
  #members;
  #note;

  constructor(members, note) {
    this.#members = members;
    this.#note = note;
  }

  /** A missed award is its payer's, wherever the payer is. A receipt stays with the member that it was entered on. */
  holderOf(claim) {
    return claim.via === 'receipt' ? current(claim.member) : this.#members.ofUser(claim.payer);
  }

  get waiting() {
    this.#waiting = this.#waiting.filter(
      (claim) => claim.via === 'receipt' || !earningOn(this.holderOf(claim), claim.id),
    );
    return this.#waiting;
  }

  get #standing() {
    return this.#members.all.flatMap((member) =>
      earningsOf(member).flatMap((claim) => (claim.isTakenBack ? [] : { claim, member })),
    );
  }

  lookAlikesOf(claim) {
    const holder = this.holderOf(claim);
    const earned = this.#standing.flatMap(({ claim: other, member }) => {
      const match = matchOf(claim, other, member === holder);
      return match ? { other, match, hasEarned: true } : [];
    });
    const waiting = this.waiting.flatMap((other) => {
      const isOwn = this.holderOf(other) === holder;
      const match = other !== claim && matchOf(claim, other, isOwn);
      // A sure match pays a member once, so there is nothing to decide between two of one member's.
      return match && !(match === 'sure' && isOwn) ? { other, match } : [];
    });
    return [...earned, ...waiting];
  }

  /** What somebody who is about to credit the claim must be asked about. */
  doubtsAbout(claim) {
    return earningOn(this.holderOf(claim), claim.id) ? [] : this.lookAlikesOf(claim);
  }

  /** An approval is not held up by a look-alike that also waits, since that one's own approval is checked. */
  questionsAbout(claim) {
    return this.doubtsAbout(claim).filter(({ hasEarned }) => hasEarned || !this.#waiting.includes(claim));
  }

  /** Returns the points. A manager who credits it has seen its look-alikes. */
  credit(claim, { isByManager = false } = {}) {
    const member = this.holderOf(claim);
    const seen = isByManager ? this.doubtsAbout(claim).filter(({ hasEarned }) => hasEarned) : [];
    for (const { other } of seen) this.letStand(claim, other);
    if (claim.via !== 'till') this.close(claim);
    if (earningOn(member, claim.id)) return 0;
    const user = Members.ownerFor(member, claim.payer);
    member.lines.push({ ...claim, kind: 'purchase', points: claim.amount, user });
    return claim.amount;
  }

  close(claim) {
    this.#waiting = this.#waiting.filter((other) => other !== claim);
    if (claim.via === 'recovery') this.#settled.add(claim.id);
  }

  /** `by` is `cashier` or `operator`. A manager is asked about the look-alikes instead. */
  enterReceipt(claim, by) {
    const doubts = this.doubtsAbout(claim);
    for (const { match, hasEarned } of doubts)
      this.#note(`receipt met a ${match} match that ${hasEarned ? 'had earned' : 'waited'}`);
    const isLarge = claim.amount > CASHIER_LIMIT && !earningOn(this.holderOf(claim), claim.id);
    const waits =
      by === 'cashier' ? isLarge || doubts.length > 0 : doubts.some(({ match }) => match === 'sure');
    if (waits) this.#waiting.push(claim);
    else this.credit(claim);
  }

  recover(found, mode) {
    const claim = this.waiting.find(({ via, id }) => via === 'recovery' && id === found.id) ?? found;
    const member = this.holderOf(claim);
    if (this.#settled.has(claim.id) || earningOn(member, claim.id)) return;
    const hasLookAlike = this.lookAlikesOf(claim).length > 0;
    if (hasLookAlike) this.#note('recovery met a receipt');
    // An imported balance may include the bill.
    if (mode === 'credit' && !hasLookAlike && member.importedAt <= claim.at) this.credit(claim);
    else if (claim === found) this.#waiting.push(claim);
  }

  /** The points go from whoever would take the receipt along. */
  takeBack(member, receipt) {
    receipt.isTakenBack = true;
    member.lines.push({
      kind: 'refund',
      points: -receipt.points,
      user: receipt.user,
      broughtTo: receipt.broughtTo,
    });
  }

  /** A merge takes back a receipt whose id the other member has earned on. */
  beforeJoin(kept, other) {
    for (const [member, twin] of [
      [other, kept],
      [kept, other],
    ]) {
      for (const line of earningsOf(member)) {
        const isTwin = ({ id, isTakenBack }) => id !== undefined && id === line.id && !isTakenBack;
        if (line.via !== 'receipt' || line.isTakenBack || !earningsOf(twin).some(isTwin)) continue;
        this.takeBack(member, line);
        this.#note('merge took a receipt back');
      }
    }
  }

  letStand(a, b) {
    this.#seen.add(pairName(a, b));
  }

  /** The pairs that have both earned, and that no manager has seen. */
  get doubles() {
    const all = this.#standing;
    return all.flatMap((one, index) =>
      all.slice(index + 1).flatMap((two) => {
        const name =
          matchOf(one.claim, two.claim, one.member === two.member) && pairName(one.claim, two.claim);
        return name && !this.#seen.has(name) ? { name, sides: [one, two] } : [];
      }),
    );
  }
}
