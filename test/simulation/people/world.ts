import { createHash } from 'node:crypto';
import { Dice } from '../dice.ts';
import { count, emptyTally } from '../tally.ts';
import { checkAudit, checkEverything } from './checks.ts';
import { Bills } from './model/bills.ts';
import { Consents } from './model/consents.ts';
import { Members } from './model/members.ts';
import { Restaurant } from './restaurant.ts';
import { STEPS, weightOf } from './steps/index.ts';
import { runJobs } from './steps/jobs.ts';

/** The weight of a story that a mutation stresses, which is then most of what happens. */
const STRESSED = 400;
const MINUTE_MS = 60_000;
/** The ledger's limit on merges. */
const MOST_IN_HISTORY = 10;

/** People at one restaurant, who do one thing at a time. After each, the books must be as the model has them. */
export class PeopleWorld {
  tally = emptyTally();
  trace = [];
  people = [];
  /** The bills that people have really paid. */
  paid = [];
  /** Each address that was given on a tab, by whom, and whether they then paid. */
  given = [];
  /** The notices of joins, and the unsubscribe link of each address's latest mail. */
  notices = [];
  unsubscribeLinks = new Map();
  /** The addresses and Karma users that a file has named. */
  imported = new Set();
  browsers = new Map();
  consents = new Consents();
  #steps = 0;
  #lastId = 0;
  #mix;

  constructor(seed, { stresses, policy } = {}) {
    const dice = (this.dice = new Dice(seed));
    this.policy = {
      hasLinkCodes: dice.chance(0.85),
      mode: dice.pick(['credit', 'credit', 'report']),
      givesReward: dice.chance(0.5),
      isVillage: seed % 3 === 0 && !stresses,
      ...policy,
    };
    this.members = new Members(this.policy, this.note);
    this.bills = new Bills(this.members, this.note);
    this.#mix = Object.fromEntries(
      Object.keys(STEPS).map((name) => [
        name,
        { weight: stresses?.test(name) ? STRESSED : weightOf(name, this.policy) },
      ]),
    );
  }

  note = (name) => count(this.tally.cases, name);

  get app() {
    return this.restaurant.app;
  }

  get now() {
    return this.app.now;
  }

  get fingerprint() {
    return createHash('sha256').update(this.trace.join('\n')).digest('hex').slice(0, 12);
  }

  newId() {
    return ++this.#lastId;
  }

  newPerson() {
    const user = this.people.length + 1;
    this.people.push({ user, address: `home${user}@example.com`, work: `work${user}@example.com` });
    return this.people.at(-1);
  }

  somebody() {
    return this.people.length < 3 || this.dice.chance(this.policy.isVillage ? 0.005 : 0.04)
      ? this.newPerson()
      : this.dice.recent(this.people);
  }

  /** The member of somebody's Karma user or address, if they have one. */
  someMember() {
    const { user, address, work } = this.somebody();
    const { dice, members } = this;
    return dice.chance(0.5) ? members.ofUser(user) : members.ofAddress(dice.pick([address, address, work]));
  }

  hasRoomFor(...members) {
    return new Set(members.flatMap(({ history }) => [...history])).size <= MOST_IN_HISTORY;
  }

  /** Makes two members one in the model. */
  join(kept, other, options) {
    const peopleOf = ({ users, proved }) => [
      ...users,
      ...proved.map((address) => Number(/\d+/.exec(address))),
    ];
    const isWrong = new Set([kept, other].flatMap(peopleOf)).size > 1;
    this.note(isWrong ? 'joins of different people' : 'joins of one person');
    this.bills.beforeJoin(kept, other);
    this.members.join(kept, other, options);
  }

  /** `act` does one thing to the product and the same to the model. */
  async step(name, details, act) {
    this.app.now += MINUTE_MS;
    this.#steps++;
    count(this.tally.operations, name);
    this.trace.push(`${new Date(this.now).toISOString().slice(0, 16)} ${name}: ${details}`);
    const result = await act();
    await checkEverything(this);
    return result;
  }

  /** Rejects with a `Disagreement` at the first thing the model does not allow. */
  async run(steps) {
    // The product's ids come from dice of their own, so that a change in how many it draws changes no story.
    const ids = new Dice(this.dice.between(0, 2 ** 31));
    this.restaurant = await Restaurant.open(this.policy, (bound) => ids.between(0, bound - 1));
    this.trace.push(JSON.stringify(this.policy));
    try {
      await runJobs(this);
      while (this.#steps < steps - 1) await STEPS[this.dice.weighted(this.#mix)].take(this);
      await runJobs(this);
      Object.assign(this.restaurant.database, { readsKeysFromLog: false, readsQueriesFromLog: false });
      await checkEverything(this);
      await checkAudit(this);
    } finally {
      await this.restaurant.close();
    }
  }
}
