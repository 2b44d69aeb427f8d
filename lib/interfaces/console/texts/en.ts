import type { RefusalCode } from '../../../domain/refusal.ts';
import { points } from '../../../languages/en.ts';
import { managerTexts } from './en-manager.ts';
import { memberTexts } from './en-member.ts';

/** For a refusal that its form has no closer words for. */
const refusals: Partial<Record<RefusalCode, string>> = {
  PROGRAM_NOT_ACTIVE: 'The program is paused.',
  MEMBER_NOT_FOUND: 'There is no such member.',
  MEMBER_SUSPENDED: 'This member is suspended. A manager can lift it.',
  IDENTIFIER_TAKEN: 'That already belongs to another member.',
  INSUFFICIENT_POINTS: 'The member does not have enough points.',
  REWARD_NOT_FOUND: 'That reward is no longer offered.',
  REWARD_NOT_ELIGIBLE: 'This member cannot have that reward now.',
  REWARD_OUT_OF_STOCK: 'That reward is out of stock.',
  PURCHASE_NOT_FOUND: 'That purchase was not found for this member.',
  REFUND_TOO_LARGE: 'That is more than is left of this purchase.',
  REDEMPTION_NOT_FOUND: 'There is no such reward code.',
  REDEMPTION_CLOSED: 'This code is used, cancelled, expired or held by a checkout.',
  TOO_MANY_GUESSES: 'Too many wrong link codes. Try again in an hour.',
  NOT_AS_SHOWN: 'Somebody changed this after you opened the page. Look at it again.',
};

export const staffConsole = {
  ...memberTexts,
  ...managerTexts,

  frame: {
    tabs: {
      counter: 'Counter',
      review: 'To review',
      members: 'Members',
      report: 'Reports',
      offers: 'Offers',
      staff: 'Staff',
    },
    navigation: 'Console',
    waiting: 'waiting',
    programs: 'Programs',
    skip: 'Skip to the content',
    signOut: 'Sign out',
    roles: { cashier: 'cashier', manager: 'manager' },
    paused: 'The program is paused: tills cannot award or redeem. Codes still work here.',
    resumed: 'You are signed in again. Nothing was sent yet: check this and send it again.',
    back: 'Go back',
    today: (time: string) => `today ${time}`,
    member: (number: number) => `Member ${number}`,
    number: (number: number) => `No. ${number}`,
  },

  entrance: {
    title: 'Staff console',
    key: 'Your staff key',
    keyHint: 'Capitals and dashes do not matter.',
    signIn: 'Sign in',
    wrongKey: 'That key is wrong or has been revoked.',
    sessionEnded: 'Your session had ended, so that form was not accepted. Sign in to carry on with it.',
    chooseProgram: 'Choose a program',
    programGone: 'The program that your key is for no longer exists. Ask for a new key.',
    home: 'Back to the console',
  },

  trouble: {
    refused: 'Refused',
    crossSite: 'That request came from another site, so nothing was done.',
    forbidden: 'Not with this key',
    otherProgram: 'Your key is for another program.',
    managersOnly: 'Only a manager can do this.',
    notFound: 'Not found',
    noSuchPage: 'There is no such page.',
    noAnswer: 'No answer',
    reload:
      'The ledger did not answer in time. Reload this page; a long report carries on from where it stopped.',
    unconfirmed: 'Not confirmed yet',
    retry:
      'There was no answer in time, so this may or may not have been saved. Trying again from here is safe: it will count once.',
    tryAgain: 'Try again',
    tooLarge: 'This file is over the console’s limit of 5.5 MB. Use the tillpoints command instead.',
    noRequestId: 'The form had no request id. Send it again from here.',
    reused:
      'This form was already sent with other values, and that change stands. Check the history before you send this one.',
    refusals,
    /** The ledger words its own refusals in English. */
    otherRefusal: (message: string) => `${message.replace(/\.$/, '')}.`,
    nothingChanged: 'Nothing was changed.',
  },

  search: {
    title: 'Find a guest or a reward',
    label: 'Phone, email, card, name or reward code',
    button: 'Search',
    hint: 'The last four digits of a phone, a scanned card or a member number work too.',
    empty: 'Type something to search for.',
    tooLong: (most: number) => `Type at most ${most} characters.`,
    oldQr: (program: string) =>
      `That QR code has expired or is not from ${program}. Ask the guest to reload their card.`,
    noCode: (program: string) => `${program} has no such reward code. Check it letter by letter.`,
    linkCode: 'That is a link code. Find the guest first, then type it on their page.',
    nothing: (program: string) =>
      `Nothing in ${program} matches. Try a phone number, an email, a code or the start of a name.`,
    newGuest: (program: string) => `Nothing in ${program} matches. Check it, or sign the guest up below.`,
    stillListing:
      'Older members are still being added to the search by four digits, so some may be missing. Search again, or type the whole number.',
    foundBy: {
      card: 'Found by card number.',
      number: 'Found by member number.',
      phoneEnding: 'Found by the last four digits of the phone. Check the name.',
      user: 'Found by Karma user id, not by a phone or a card. Check that this is the right guest.',
    },
    which: 'Which member?',
    cutShort: (most: number) =>
      `These are the first ${most}. Type more of the name, or a whole phone number.`,
  },

  code: {
    ready: 'Not used yet',
    readyAdvice: 'Valid code. Tap Use code before you give the reward.',
    use: 'Use code',
    give: 'Give the reward',
    markedUsed: (when: string) => `Marked as used ${when}.`,
    used: 'Already used',
    usedByYou: 'Already given, by you',
    usedByYouAdvice: (when: string) =>
      `You used this code ${when}. Do not give the reward again. The guest is owed it only if you never handed it over.`,
    usedBy: (when: string, who: string) => `Used ${when} by ${who}.`,
    usedAt: (when: string) => `Used ${when}.`,
    appliedAtTill: 'Applied at the till',
    noCode: 'Redeemed without a code',
    noCodeAdvice: (when: string) =>
      `Redeemed at the till ${when}. Karma takes nothing off for it, so ask whether the guest has had it.`,
    cancelled: 'Cancelled',
    cancelledAt: (when: string) => `Cancelled ${when}.`,
    expired: 'Expired',
    lastDayWas: (day: string) => `Its last day was ${day}.`,
    memberIs: { suspended: 'Member suspended', erased: 'Member erased' },
    askManager: 'Ask a manager.',
    doNotGive: 'Do not give the reward.',
    held: 'Held by a checkout',
    heldAdvice: (until: string) =>
      `The guest entered it at Karma’s checkout, where it comes off by itself. The hold ends ${until}.`,
    release: 'Release the code',
    releaseHint: 'Only if the guest has left that checkout: it can still be paid at the lower price.',
    released: 'The code is free to use again.',
    otherHold:
      'Another checkout has taken the code since you opened this page, so nothing was released. Ask the guest first.',
    rewardChanged:
      'This reward was changed while you had the page open, so nothing was redeemed. Check it with the guest.',
    atCheckout:
      'If the guest enters the code at Karma’s checkout, it comes off by itself. Then do not use it here.',
    facts: { code: 'Code', worth: 'Worth', member: 'Member', redeemed: 'Redeemed', lastDay: 'Last day' },
    redeemedFor: (when: string, price: string) => `${when}, for ${price}`,
    worth: {
      amount: (amount: string) => `${amount} off the bill`,
      percent: (percent: string) => `${percent}% off the bill`,
      freeItem: (reward: string) =>
        `the price of one item off the bill: the most expensive one that “${reward}” covers`,
      buyOneGetOne: (reward: string) =>
        `the price of one item off the bill: the cheaper of two that “${reward}” covers`,
      atMost: (amount: string) => `at most ${amount}`,
      excluding: 'not counting goods that cannot be discounted',
    },
    take: (worth: string) => `Take ${worth}.`,
    cancel: 'Cancel redemption',
    cancelTitle: (title: string) => `Cancel ${title}?`,
    cancelEffect: (price: string, hasCode: boolean) =>
      `The member gets ${price} back${hasCode ? ', and the code stops working' : ''}.`,
    cancelDone: (title: string, returned: number) =>
      `Cancelled ${title}${returned > 0 ? ` and gave back ${points(returned)}` : ''}.`,
  },

  tableSign: {
    title: 'Table sign',
    print: 'Print',
    howToPrint: 'Print this page from the browser. Only the sign is printed, in the language chosen below.',
    onlyHere: 'This address works only on this computer. Print the sign from the deployed console.',
    cannotJoin: 'Guests cannot join by themselves: this program needs the card page and email switched on.',
    join: (program: string) => `Join ${program}`,
    bonus: (count: number) => `Get ${points(count)} when you join.`,
    scan: 'Scan with your phone’s camera. It is free, and there is no app.',
    qr: 'QR code for joining',
  },
};
