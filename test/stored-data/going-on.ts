// What is done to a copy of a9a66a1's table, by its recorder and by the tests alike.
import { HOME, linkOn, StaffClient } from '../interfaces/console/staff-client.ts';
import { catchUp, entriesOf, MINUTE } from './open.ts';
import { rowsToReview } from './review.ts';

export async function signIn(deployment, key) {
  const manager = new StaffClient(deployment);
  await manager.post('/console/sign-in', { key });
  return manager;
}

export const waitingOn = async (manager) =>
  (await rowsToReview(manager)).map(({ list, words }) => `${list}: ${words}`).sort();

export const mailLine = ({ to, subject }) => `${to}: ${subject}`;

/** The entries that `before` lacks, in an order and a form that do not depend on which job came first. */
export function bookedSince(before, entries) {
  const keyOf = ({ memberId, seq }) => `${memberId}/${seq}`;
  const known = new Set(before.map(keyOf));
  return entries
    .filter((entry) => !known.has(keyOf(entry)))
    .map(({ memberNumber, kind, points }) => `${memberNumber} ${kind} ${points}`)
    .sort();
}

/** Runs the queues and the schedule: at once, an hour later, and a day later, when a guest's next email may go. */
export async function finishJobs(deployment) {
  const before = await entriesOf(deployment);
  await deployment.deliverQueued();
  for (const minutes of [0, 60, 24 * 60]) {
    deployment.now += minutes * MINUTE;
    // An entry booked in the same millisecond as one already published can have its whole minute published again.
    await catchUp(deployment, { msApart: 1 });
  }
  return {
    booked: bookedSince(before, await entriesOf(deployment)),
    mails: deployment.mails.map(mailLine).sort(),
  };
}

/** Takes the first decision that each row of To review offers. Returns the forms that were sent. */
export async function decideAll(manager) {
  const rows = (await rowsToReview(manager)).sort((a, b) => (a.words < b.words ? -1 : 1));
  const forms = [];
  for (const row of rows) {
    // What a guest has asked for is joined, which takes a look at both members.
    const isAskedFor = row.list === 'merges' && !row.words.includes('unverified');
    const compared = isAskedFor && (await manager.form(linkOn(row, 'suggestion=')));
    forms.push(
      compared ? (fields) => compared({ who: 'one', ...fields }) : manager.formOn(row, row.decision),
    );
  }
  for (const send of forms) {
    const page = await send();
    const isAskedAgain = page.words.includes('Is this another bill?');
    expect(isAskedAgain ? await manager.formOn(page)() : page).toMatchObject({
      status: 200,
      url: expect.stringContaining(HOME),
    });
  }
  return forms;
}

export async function finishReview(deployment, key) {
  await catchUp(deployment);
  const manager = await signIn(deployment, key);
  const [waiting, before] = [await waitingOn(manager), await entriesOf(deployment)];
  await decideAll(manager);
  return { waiting, booked: bookedSince(before, await entriesOf(deployment)) };
}
