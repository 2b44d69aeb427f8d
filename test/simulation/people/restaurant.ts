import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { registerAdjust } from '../../../cli/adjust.ts';
import { registerCodes } from '../../../cli/codes.ts';
import { Session } from '../../../cli/common/session.ts';
import { registerMembers } from '../../../cli/members/index.ts';
import { registerPurchases } from '../../../cli/purchases.ts';
import { importFile } from '../../../lib/features/import/import-file.ts';
import { HOME, StaffClient } from '../../interfaces/console/staff-client.ts';
import { withKarma } from '../../interfaces/karma-events/stand-in.ts';
import { throttle } from '../../support/faults.ts';
import { PROGRAM } from '../../support/settings.ts';
import { Database } from '../database.ts';
import { Disagreement } from '../referee.ts';
import { CASHIER_LIMIT } from './model/bills.ts';
import { SIGNUP_BONUS } from './model/members.ts';

export const LINK_REWARD = 900;
export const GIFT_POINTS = 50;
/** Nearly every purchase brings another within reach, which is marketing. */
export const REWARDS = [60, 150, 300, 450, 600, 800, 1_100, 1_500, 2_000, 3_000].map((cost) => ({
  id: cost,
  title: `Dish ${cost}`,
  cost,
}));

function settingsFor({ hasLinkCodes, mode, givesReward }) {
  return {
    card: { program: PROGRAM, codesPerIpHour: 10_000 },
    console: { sessionHours: 720, receipts: { maxCents: CASHIER_LIMIT * 100, maxDays: 366 } },
    email: { from: 'club@example.com' },
    messages: {},
    karmaEvents: { mode, refunds: 'off' },
    program: {
      ...{ timeZone: 'UTC', locations: [100], signupBonus: SIGNUP_BONUS, tiers: [], rewards: REWARDS },
      birthday: givesReward ? { reward: REWARDS[0].id } : { points: GIFT_POINTS },
      ...(hasLinkCodes && { link: { rewardId: LINK_REWARD } }),
    },
  };
}

// A command finds its table through a server's folder and runs on the real clock. These two methods give it a
// world's ledger instead, and leave every other command in the process as it was.
const { target, print } = Session.prototype;
Session.prototype.target = function () {
  return this.options.simulated ? Promise.resolve(this.options.simulated.runtime) : target.call(this);
};
Session.prototype.print = function (data, text) {
  if (this.options.simulated) this.options.simulated.printed = data;
  else print.call(this, data, text);
};

/** One deployment with Karma's stand-in, and the ways in which staff reach it. */
export class Restaurant {
  isTableDown = false;

  static async open(policy, random) {
    const restaurant = new Restaurant();
    const karma = (restaurant.karma = await withKarma(settingsFor(policy)));
    const app = (restaurant.app = karma.app);
    app.random = random;
    karma.redeploy(settingsFor(policy));
    restaurant.#connect();
    for (const role of ['cashier', 'manager']) restaurant[role] = await StaffClient.as(app, role, role);
    return restaurant;
  }

  /** Reads are answered from the log of commits, which only holds if they reach the table one at a time. */
  #connect() {
    const database = (this.database = new Database(this.app.endpoint, { now: 0, outside: (call) => call }));
    database.readsQueriesFromLog = true;
    let lastCommit = Promise.resolve();
    this.app.intercept = async ({ command, input }) => {
      if (this.isTableDown) throw throttle();
      await lastCommit;
      if (command !== 'TransactWriteItems') return database.read(command, input);
      const commit = lastCommit.then(() => database.commit(input));
      lastCommit = commit.catch(() => {});
      await commit;
      return {};
    };
  }

  async beginShift() {
    for (const staff of [this.cashier, this.manager])
      await staff.send('POST', '/console/sign-in', { key: staff.key });
  }

  /** Posts one of the console's forms. The answer is a redirect once it is done, or a page that asks something. */
  async submit(role, path, fields) {
    const page = await this[role].send('POST', `${HOME}/${path}`, { requestId: randomUUID(), ...fields });
    if (page.status >= 400)
      throw new Disagreement(`The console refused ${path}: ${page.words.slice(0, 400)}`);
    return page;
  }

  /** Runs the operator's command, and returns what --json would print. */
  async command(line) {
    const words = line.split(' ');
    const simulated = { runtime: this.app.runtime };
    const root = new Command().exitOverride();
    for (const [name, value] of Object.entries({ simulated, yes: true, by: 'operator' }))
      root.setOptionValue(name, value);
    const register = {
      adjust: registerAdjust,
      codes: registerCodes,
      members: registerMembers,
      purchases: registerPurchases,
    };
    await register[words[0]](root, words.slice(1));
    await root.parseAsync(words, { from: 'user' }).catch((error) => {
      throw error.name === 'Refusal' ? new Disagreement(`"${line}" was refused: ${error.message}`) : error;
    });
    return simulated.printed;
  }

  /** Imports a file of one row, whose empty cells have no column. */
  async importRow(row, { update }) {
    const cells = Object.entries(row).filter(([, value]) => value !== undefined);
    const folder = mkdtempSync(join(tmpdir(), 'tillpoints-'));
    const path = join(folder, 'members.csv');
    const { ledger } = this.app;
    const operator = { showReading() {}, showProgress: () => ({ tick() {}, clear() {} }) };
    const request = { programId: PROGRAM, source: 'cli', actor: 'operator' };
    try {
      writeFileSync(path, [0, 1].map((side) => cells.map((cell) => cell[side]).join()).join('\n'));
      const run = { ledger, program: ledger.programs[0], request, operator };
      return await importFile(run, { update, concurrency: 1, map: [], tier: [] }, path);
    } finally {
      rmSync(folder, { recursive: true });
    }
  }

  async close() {
    this.database.close();
    await this.app.stop();
  }
}
