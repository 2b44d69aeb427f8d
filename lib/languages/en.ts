// Every text that guests and staff read, in English. Each other language has a file like it, typed from this one.
import type { Day, Instant } from '../domain/calendar.ts';
import { DOUBTS, type Doubt } from '../domain/points/missed-award.ts';
import type { Program, Reward, Tier } from '../domain/program.ts';
import type { RefusalCode } from '../domain/refusal.ts';
import { formatsFor } from './formats.ts';
import { letter } from './letter.ts';

const format = formatsFor('en-GB');
const counted = (count: number, one: string, many: string) =>
  `${format.number(count)} ${Math.abs(count) === 1 ? one : many}`;
const points = (count: number) => counted(count, 'point', 'points');

export const shared = {
  /** In the language itself, for the switch. */
  languageName: 'English',
  format,
  points,
  stamps: (count: number) => counted(count, 'stamp', 'stamps'),

  entry: {
    signup: 'Joined',
    opening: 'Opening balance',
    purchase: (amount: string) => `Purchase of ${amount}`,
    refund: 'Refund',
    refundOf: (amount: string) => `Refund of ${amount}`,
    alreadyExpired: (count: number) => `${points(count)} had already expired`,
    redemption: (title: string) => `Redeemed ${title}`,
    fullStampCard: (title: string) => `Full stamp card: ${title}`,
    cancellation: (title: string) => `Cancelled ${title}`,
    codeUse: (title: string) => `Used the code for ${title}`,
    spend: 'Points spent',
    expiry: 'Points expired',
    adjustment: 'Adjustment',
    erasure: 'Erased; balance written off',
    stamps: 'Stamp card',
    merge: (memberNumber: number) => `Merged with member ${memberNumber}`,
    suspended: 'Suspended',
    active: 'Suspension lifted',
    linked: 'Details added',
    unlinked: 'Details removed',
    unknown: 'Other change',
    changed: 'Details changed',
    signInLink: 'Sign-in code shown by staff',
    secondBonus: 'Second joining bonus taken back',
    birthday: 'Birthday gift',
    repair: 'Correction after a restore',
    codeRelease: (title: string) => `The code for ${title} can be used again`,
    tier: (name: string) => `Given the ${name} tier`,
    tierUntil: (name: string, date: string) => `Given the ${name} tier until ${date}`,
    tierRemoved: 'Given tier taken away',
  },

  profile: {
    fields: {
      user: 'Karma user',
      phone: 'Phone',
      email: 'Email',
      card: 'Card',
      name: 'Name',
      birthday: 'Birthday',
      language: 'Language',
      terms: 'Terms',
      privacy: 'Keeping of details',
      messages: 'Emails',
      marketing: 'News and offers',
    },
    removed: (value: string) => `${value} removed`,
    agreed: 'agreed',
    declined: 'declined',
  },

  earning: {
    belowMinimum: 'Too small a purchase to earn points',
    multiplied: (factor: string) => (factor === '2' ? 'double points' : `${factor}× points`),
    extra: (count: number) => counted(count, 'extra point', 'extra points'),
    forItems: (count: number) => `${counted(count, 'extra point', 'extra points')} for what was ordered`,
    excluded: (amount: string) => `${amount} was for goods that earn no points`,
    capped: (count: number) => `${points(count)} over the limit were left out`,
  },
};

/** Where a text is three strings, the middle one becomes a link or is set in bold. */
type Marked = [before: string, marked: string, after: string];

export const card = {
  backToCard: 'Back to your card',
  optional: '(optional)',
  footer: { terms: 'Terms', privacy: 'Privacy notice', website: 'Our website', label: 'About the club' },

  welcome: {
    title: 'Sign in',
    bonus: (count: number) => `Join and start with ${points(count)}.`,
    greeting: 'Good to see you.',
    rate: (count: number, amount: string) => `Earn ${points(count)} for every ${amount} you spend.`,
    signInOrJoin: 'Sign in or join',
    email: 'Email',
    noPassword: 'You get a code, so you need no password.',
    sendCode: 'Email me a code',
    badEmail: 'Enter an email address, like name@example.com.',
    tillWithCode: 'Joined at the till? Start here too, and we will connect the points you have.',
    tillWithStaff: 'Joined at the till? Ask our staff to add your email first, or for a sign-in link.',
    linkOnly: 'Ask our staff for a sign-in link.',
    rewards: 'What points buy',
  },

  code: {
    title: 'Check your email',
    sentTo: (email: string, minutes: number): Marked => [
      'We sent a code to ',
      email,
      `. It works for ${minutes} minutes.`,
    ],
    label: 'Six-digit code',
    submit: 'Continue',
    resend: 'Send a new code',
    changeEmail: 'Change email',
    wrong: 'That code is wrong or has expired. Use the newest one, or send a new code.',
  },

  join: {
    title: 'Get your card',
    noCard: (email: string): Marked => ['', email, ' has no card yet.'],
    termsTitle: 'Before you go on',
    hasCard: 'You already have a card with us, but have not yet accepted its terms.',
    terms: (club: string): Marked => ['I accept the ', 'terms', ` of ${club}.`],
    privacy: 'I agree that my details and purchases are kept to run my card.',
    privacyLinked: [
      'I agree that my details and purchases are kept to run my card, as the ',
      'privacy notice',
      ' describes.',
    ] as Marked,
    marketing: 'Email me news and offers (optional).',
    tickBoth: 'To go on, tick the first two boxes.',
    atTill: 'Already a member at the till?',
    submit: 'Join',
    read: 'Accept them',
    accept: 'Accept and continue',
  },

  link: {
    title: 'Your card is ready',
    explanation: 'This link works once. Open it on the phone that you will show at the till.',
    submit: 'Open my card',
    deadTitle: 'This link no longer works',
    dead: 'It has been used or has expired. Ask our staff for a new one.',
  },

  pass: {
    title: 'Your card',
    youHave: (name: string | undefined) => (name ? `Hello, ${name}. You have` : 'You have'),
    unit: (count: number): string => (count === 1 ? 'point' : 'points'),
    qr: 'Your QR code',
    number: 'Member number',
    show: 'Show this at the till, or say your number.',
    suspended: 'Your card is on hold. Please talk to our staff.',
    paused: (club: string) => `${club} is paused, so points cannot be earned or spent for now.`,
    debt: (count: number) =>
      `A refund took back ${points(count)} more than you had. Your next points cover that first.`,
    expiry: (count: number, date: string) => `${points(count)} will expire after ${date}.`,
    keepActive: 'Earning or spending points keeps them longer.',
    codes: 'Ready to use',
    showCode: 'Show this code to our staff.',
    enterCode: 'Enter it as a discount code when you pay, or show it to our staff.',
    held: (time: string) => `A checkout is holding this code until ${time}.`,
    useBy: (date: string) => `Use it by ${date}.`,
    activity: 'Activity',
    all: 'All activity',
    earlier: 'Earlier activity',
    getsNews: 'You get news and offers by email.',
    getsNoNews: 'You do not get news and offers by email.',
    stopNews: 'Stop news and offers',
    startNews: 'Send me news and offers',
    signOut: 'Sign out',
  },

  done: {
    connected: 'Your card is connected. What you earn at the till now shows here.',
    review: 'A manager needs to look at the two cards before they become one. No points are lost meanwhile.',
    dismissed: 'Thank you. Nothing was moved, and we will not ask about that visit again.',
    saved: 'Your details are saved.',
    email: 'Your new email address is saved.',
    deleted: 'Your account is deleted.',
  },

  connect: {
    title: 'Connect your card',
    cannotEarn: 'Purchases at the till do not reach this card yet.',
    open: 'Connect it',
    steps: (reward: string, minutes: number) => [
      'At the till or in Karma, open our club, and join it if you are asked to.',
      `Among the rewards, choose “${reward}”. It costs no points.`,
      `Type its code below within ${minutes} minutes.`,
    ],
    hint: (reward: string) =>
      `Choose “${reward}” among the rewards at the till, and type the code here to keep your points.`,
    label: 'Code from the till',
    submit: 'Connect',
    wrong: 'That code is wrong, used or expired. Get a new one at the till.',
    tooMany: 'Too many wrong codes. Try again in an hour, or ask our staff.',
    refused: 'These cards cannot be connected here. Please talk to our staff.',
    byTab: (email: string) =>
      `Give ${email} when you open a tab. We will then ask you here whether the visit was yours.`,
    byStaff: (memberNumber: number) =>
      `Join our club at the till, then show our staff your member number, ${memberNumber}. A manager can make the two one card.`,
  },

  visit: {
    title: 'Was this you?',
    tab: 'Someone gave your email address on a tab.',
    consequence: 'If it was you, its points move to this card, and so do those of later visits.',
    yes: 'Yes, that was me',
    no: 'No',
  },

  rewards: {
    title: 'Rewards',
    available: 'Ask for it when you pay',
    toGo: (count: number) => `${points(count)} to go`,
    needsTier: (tier: string) => `Needs the ${tier} tier`,
    limited: (count: number) => `Limited to ${count} per member`,
    outOfStock: 'Out of stock',
  },

  promotions: {
    title: 'Promotions',
    onNow: 'On now',
    from: (date: string) => `From ${date}`,
    until: (date: string) => `until ${date}`,
    minimum: (amount: string) => `when you spend ${amount} or more`,
    firstPurchase: 'on your first purchase',
  },

  tiers: {
    youAre: (tier: string) => `You are ${tier}`,
    highest: 'That is our highest tier.',
    toGo: (count: number, tier: string) => `${points(count)} to ${tier}`,
    progress: (tier: string) => `Progress to ${tier}`,
    earned: (count: string, needed: string, months: number | undefined) =>
      `${count} of ${needed} earned${months ? ` in the last ${counted(months, 'month', 'months')}` : ''}.`,
    benefit: (tier: string, factor: string) => `${tier} members earn ${factor}× points.`,
  },

  stamps: {
    held: (held: number, needed: number) => `${held} of ${shared.stamps(needed)}`,
    each: 'One for each purchase.',
    eachFrom: (amount: string) => `One for each purchase of ${amount} or more.`,
    prize: (title: string) => `A full card gives you: ${title}.`,
    owed: (count: number) => `After a refund, ${shared.stamps(count)} must be made up first.`,
  },

  details: {
    title: 'Your details',
    firstName: 'First name',
    lastName: 'Last name',
    badName: (most: number) => `Use at most ${most} characters for a name.`,
    birthday: 'Birthday',
    day: 'Day',
    month: 'Month',
    birthdayOnce: 'You can set it only once.',
    birthdayFixed: 'Ask our staff if it is wrong.',
    badBirthday: 'Choose a day and a month that are in the calendar.',
    save: 'Save',
    contacts: 'How we reach you',
    noEmail: 'Your card has no email address. With one, you can sign in on any phone.',
    data: 'Your data',
    download: 'Download my data',
    tooLarge: 'Your history is too long to download here. Ask our staff for a copy.',
  },

  email: {
    change: 'Change email',
    add: 'Add an email',
    label: 'New email',
    replaces: (email: string) => `Once you have entered its code, it replaces ${email}.`,
    same: 'Your card already has that address.',
    taken: 'That address belongs to another card. Our staff can make the two one.',
  },

  confirm: {
    title: 'Confirm that it is you',
    byCode: (email: string): Marked => ['This needs a fresh sign-in. We will send a code to ', email, '.'],
    byLink: 'This needs a fresh sign-in. Ask our staff for a new sign-in link, or to do it for you.',
  },

  deletion: {
    title: 'Delete my account',
    loses: (count: number) =>
      `You lose ${points(count)}, your stamps and your unused rewards. This cannot be undone.`,
    kept: 'Your name, contact details and birthday are removed. The amounts of your purchases stay in our books without them.',
    understand: 'I understand that this cannot be undone.',
    tick: 'To delete your account, tick the box.',
    submit: 'Delete for good',
  },

  errors: {
    wait: 'Please wait',
    tooMany: (minutes: number) =>
      `Too many attempts. Try again in ${minutes > 90 ? `${Math.ceil(minutes / 60)} hours` : `${minutes} min`}.`,
    noMoreCodes:
      'We cannot send any more codes today. Try again tomorrow, or ask our staff for a sign-in link.',
    unchanged: 'Nothing was changed',
    crossSite: 'That request came from another site.',
    onBreak: 'We are taking a break',
    paused: (club: string) => `${club} is not taking new members for now.`,
    refusedTitle: 'That did not work',
    refused: 'Go back to your card and try again. If it still does not work, please talk to our staff.',
    faultTitle: 'Something went wrong',
    fault: 'Your points are safe. Please try again in a moment.',
    notFoundTitle: 'Page not found',
    notFound: 'There is nothing at this address.',
  },
};

/** The emails that guard a guest's card. They are sent whatever the guest has said about news. */
export const guestMail = {
  code: (club: string, code: string, minutes: number) => ({
    subject: `${code} is your code for ${club}`,
    paragraphs: [
      `Your code for ${club} is ${code}.`,
      `It works once, within ${minutes} minutes. Our staff will never ask for it.`,
      'If you did not ask for a code, you can ignore this email.',
    ],
  }),
  newEmail: (club: string, memberNumber: number, addresses: string, isReplaced: boolean) => ({
    subject: `Your card at ${club} has a new email address`,
    paragraphs: [
      `${addresses} can now open your card at ${club}, member number ${memberNumber}.`,
      isReplaced ? 'This address no longer opens it.' : 'This address still opens it too.',
      'If you asked for this, there is nothing to do. If you did not, tell our staff at once.',
    ],
  }),
};

interface Gift {
  title: string;
  code: string;
  lastDay?: Day;
}

const showCode = ({ title, code, lastDay }: Gift) =>
  `Show the code ${code} to get ${title}.${lastDay === undefined ? '' : ` It works through ${format.date(lastDay)}.`}`;

export const messages = {
  greeting: (firstName?: string) => (firstName ? `Hello ${firstName},` : 'Hello,'),
  yourCard: (url: string) => `Your card: ${url}`,
  footer: (club: string, url: string) => `You get this as a member of ${club}. To stop these emails: ${url}`,

  welcome: (
    club: string,
    { balance, mustLink, linkTitle }: { balance: number; mustLink: boolean; linkTitle: string },
  ) =>
    letter(
      `Welcome to ${club}`,
      `Thank you for joining ${club}.`,
      balance > 0 && `You have ${points(balance)}.`,
      mustLink &&
        `To earn points when you pay, choose "${linkTitle}" among the rewards at the till, and type its code on your card.`,
    ),
  visit: ({ name, currency, timeZone }: Program, { at, amountCents }: { at: Instant; amountCents: number }) =>
    letter(
      'Was this you?',
      `Someone gave your email when paying ${format.money(amountCents, currency)} on ${format.dateAndTime(at, timeZone)}.`,
      `If it was you, open your ${name} card and say yes. The points from that visit, and from your next ones, then go to your card.`,
    ),
  birthdayPoints: (club: string, points: number) =>
    letter(`Happy birthday from ${club}`, `We have added ${shared.points(points)} to your card.`),
  birthdayReward: (club: string, gift: Gift) =>
    letter(`Happy birthday from ${club}`, 'We have a gift for you.', showCode(gift)),
  stampCard: (prize: Gift) => letter('Your stamp card is full', showCode(prize)),
  tier: (club: string, { name, multiplier }: Tier) =>
    letter(
      `You have reached ${name}`,
      `You are now ${name} in ${club}.`,
      multiplier.numerator > multiplier.denominator &&
        `Your purchases earn ${format.factor(multiplier)} times the points.`,
    ),
  reward: ({ title, cost }: Reward, balance: number) =>
    letter(
      `You have enough points for ${title}`,
      `${title} costs ${points(cost)}, and you have ${format.number(balance)}.`,
    ),
  expiry: ({
    points,
    firstDay,
    lastDay,
    byInactivity,
  }: {
    points: number;
    firstDay: Day;
    lastDay: Day;
    byInactivity: boolean;
  }) =>
    letter(
      `${shared.points(points)} will expire soon`,
      firstDay === lastDay
        ? `You can use them through ${format.date(lastDay)}.`
        : `They expire between ${format.date(firstDay)} and ${format.date(lastDay)}.`,
      byInactivity && 'Any purchase before then keeps all your points.',
    ),

  unsubscribe: {
    title: 'Stop these emails',
    question: (club: string) =>
      `Do you want no more emails from ${club}? Your points stay, and you still get a code when you sign in.`,
    button: 'Stop the emails',
    doneTitle: 'You are unsubscribed',
    done: 'We will send you no more news or notices. Your points stay.',
    wrongTitle: 'This link does not work',
    wrong: 'It may be cut short, or the membership may have been deleted. Try the link in our latest email.',
    faultTitle: 'Something went wrong',
    fault: 'Please try again in a moment.',
  },
};

/** The console's words for what a cashier does with a member. */
export const memberTexts = {
  member: {
    pointsUnit: 'points',
    status: { suspended: 'Suspended', erased: 'Erased' },
    toTier: (count: number, tier: string) => `${points(count)} to ${tier}`,
    stamps: (have: number, need: number) => `${format.number(have)} of ${need} stamps`,
    expiring: (count: number, day: string) => `${points(count)} will expire after ${day}`,
    suspended: 'Suspended: this member cannot earn, redeem or use a code.',
    erased: 'This member was erased. Only the entries remain, so that the books add up.',
    inDebt: 'A refund took back points that were already spent. Tills show 0 until they are earned again.',
    rewards: 'Rewards',
    toCollect: 'To collect',
    until: (day: string) => `until ${day}`,
    held: 'Held by a checkout',
    affordable: 'Can redeem now',
    noRewards: 'Nothing to collect, and no reward within reach yet.',
    details: 'Details',
    fields: {
      phone: 'Phone',
      email: 'Email',
      card: 'Card',
      user: 'Karma user',
      birthday: 'Birthday',
      terms: 'Terms',
      privacy: 'Privacy notice',
      marketing: 'News and offers',
    },
    agreed: (day: string) => `Agreed ${day}`,
    declined: (day: string) => `Declined ${day}`,
    earlierNumbers: 'Earlier numbers',
    joined: 'Joined',
    tasks: 'Tasks for this member',
  },

  history: {
    title: 'History',
    recent: 'Latest activity',
    total: (count: number) => `${format.number(count)} in all, newest first`,
    columns: { when: 'When', what: 'What', points: 'Points', balance: 'Balance', action: 'Action' },
    older: 'Older entries',
    refund: 'Refund',
    open: 'Open',
    by: (actor: string) => `By ${actor}`,
    purchase: (id: string) => `purchase ${id}`,
    receipt: (id: string) => `receipt ${id}`,
    made: (when: string) => `made ${when}`,
    asMember: (number: number) => `as member ${number}`,
    sources: {
      karma: 'Karma',
      'karma-events': 'Karma',
      'karma-vouchers': 'Karma’s checkout',
      toast: 'Toast',
      card: 'the guest’s card',
      console: 'staff',
      cli: 'the operator',
      import: 'an import',
      expiry: 'automatic',
      'points-api': 'a web shop',
      'customers-api': 'a connected app',
    },
  },

  contact: {
    add: 'Add contact',
    addTitle: 'Add a contact',
    about: 'Fill in what the guest gives you. Contacts they already have are kept.',
    emailHint: 'Whoever reads this address can open the guest’s card.',
    firstName: 'First name',
    lastName: 'Last name',
    userHint: 'The id that Karma knows the guest by. A link code is the safer way.',
    save: 'Save',
    saved: 'Saved.',
    badPhone: 'That is not a whole phone number. Start a foreign one with + and its country code.',
    badEmail: 'That is not an email address. It should look like name@example.com.',
    badCard: 'That is not a card number. Use the one printed on a physical card, up to 100 characters.',
    badUser: 'Give the Karma user id in digits only.',
    longName: (most: number) => `Keep the name to ${most} characters.`,
    empty: 'Fill in a phone, an email, a card or a name.',
    tooMany: (most: number) => `A member can hold ${most} contacts in all. Remove one first.`,
    taken: {
      phone: (number: number) => `That phone already belongs to member ${number}.`,
      email: (number: number) => `That email already belongs to member ${number}.`,
      card: (number: number) => `That card already belongs to member ${number}.`,
      user: (number: number) =>
        `That Karma user already belongs to member ${number}. If it is the same guest, merge the two.`,
    },
    remove: 'Remove',
    removeTitle: 'Remove a contact',
    removeWhich: 'What should no longer find this member?',
    choose: 'Choose what to remove.',
    pointsStay: 'The points stay.',
    noneToRemove: 'There is none to remove.',
    onlyYourOwn: (minutes: number) =>
      `You can remove a contact that you added in the last ${minutes} minutes. For any other, ask a manager.`,
    removed: 'Removed.',
    removeUser: 'Remove the Karma user',
    removeUserWarning: (id: number) =>
      `Karma user ${id} will stop earning and redeeming on this member, and awards sent meanwhile are refused. You can put it back from the member’s page.`,
    putBack: (id: string) => `Put back Karma user ${id}`,
  },

  connect: {
    title: 'Connect to Karma',
    cannotEarn: 'This member cannot earn at Karma yet.',
    withCode: (reward: string) =>
      `Ask the guest to choose “${reward}” among the rewards at the till, and type the code it gives.`,
    withoutCode: 'Once the guest has joined at the till, a manager can merge the two memberships.',
    label: 'Link code',
    button: 'Connect',
    done: 'Connected. The guest now earns at Karma, on one balance.',
    badCode: 'That link code is wrong, used or too old. Get a new one at the till.',
    oneBonus: (count: number) => `The second signup bonus, ${points(count)}, was taken back.`,
  },

  signUp: {
    title: 'Sign up a guest',
    contactHint: 'A phone or an email is enough.',
    agrees: 'The guest agrees to the terms and the privacy notice',
    wantsNews: 'The guest wants news and offers',
    button: 'Sign up',
    needsContact: 'Fill in a phone or an email.',
    needsConsent: 'Ask the guest to agree first, and tick the box.',
    done: (number: number, balance: number) => `Signed up as member ${number}, with ${points(balance)}.`,
  },

  news: {
    title: 'News and offers',
    question: 'What does the guest want?',
    yes: 'Send news and offers',
    no: 'No news or offers',
    choose: 'Choose an answer.',
    optedIn: 'The guest will get news and offers.',
    optedOut: 'The guest will get no more news or offers.',
  },

  redeem: {
    title: (reward: string) => `Redeem ${reward}`,
    effect: (cost: number, left: number) => `It costs ${points(cost)}, which leaves ${points(left)}.`,
    now: 'Redeem and give now',
    later: 'Only make a code',
  },

  receipt: {
    title: 'Forgotten receipt',
    amount: (currency: string) => `Amount paid, in ${currency}`,
    at: 'Date and time on the receipt',
    number: 'Receipt number',
    purchase: 'Karma’s purchase id (optional)',
    purchaseHint: 'Give it if you can. The till then cannot pay for the same purchase again.',
    limits: (amount: string, days: number) =>
      `A receipt over ${amount}, or more than ${counted(days, 'day', 'days')} old, goes to a manager.`,
    button: 'Credit the receipt',
    badAmount: (currency: string, example: string) =>
      `Give the amount in ${currency} like ${example}, with no thousands mark.`,
    amountRange: (most: string) => `The amount must be above 0 and at most ${most}.`,
    badTime: 'Give the date and time like 2026-03-02 18:30.',
    future: 'That time is in the future.',
    ancient: 'That is over five years ago. Check the year.',
    badNumber: (most: number) => `Give the number that is printed on the receipt, up to ${most} characters.`,
    badPurchase: 'Give the purchase id in digits only, or leave it empty.',
    taken: (number: number) => `That receipt was already credited to member ${number}.`,
    alreadyWaits: (number: number) => `That receipt already waits for a manager, for member ${number}.`,
    large: (amount: string) => `${amount} is a large bill. Check it against the receipt.`,
    credited: (count: number) => `The receipt earned ${points(count)}.`,
    alreadyEarned: 'That purchase had already earned, so nothing more was credited.',
    waits: 'Sent to a manager. The guest gets the points once it is approved.',
    doubts: {
      amount: 'The amount is over a cashier’s limit.',
      age: 'It is older than a cashier may credit.',
      paused: 'The program was paused.',
      looksEarned: 'A purchase of the same amount has already earned at about that time.',
    },
  },

  guestSignIn: {
    title: 'Sign-in code',
    about:
      'Whoever scans the code opens this member’s card. Show it only to the guest. It is recorded with your name.',
    hasEmail: 'This guest signs in with their email. If they cannot, ask a manager.',
    show: 'Show the QR code',
    scan: (until: string) =>
      `Ask the guest to scan it with their phone’s camera. It works once, until ${until}.`,
    qr: 'QR code that opens the guest’s card',
    finish: 'Done',
  },
};

const doubts: Partial<Record<Doubt, string>> = DOUBTS;

/** The console's words for what only a manager does. */
export const managerTexts = {
  reason: {
    label: 'Reason',
    optional: 'Reason (optional)',
    hint: 'Kept in the history with your name, and part of the member’s export.',
    missing: 'Give a reason, for whoever reads the history later.',
    tooLong: (most: number) => `Keep the reason to ${most} characters.`,
  },

  adjust: {
    title: 'Adjust points',
    direction: 'Direction',
    add: 'Add points',
    take: 'Take points away',
    points: 'Points',
    hint: (count: number) => `Over ${points(count)}, you are asked once more.`,
    button: 'Adjust',
    badPoints: (most: number) => `Give the points in digits only, from 1 to ${most}.`,
    chooseDirection: 'Choose whether to add the points or take them away.',
    overBalance: (count: number, balance: number) =>
      `Cannot take ${points(count)} from a balance of ${format.number(balance)}.`,
    overLimit: (most: number) => `A member cannot hold more than ${points(most)}.`,
    large: (count: number) => `${points(count)} is a large adjustment. Check the number.`,
    confirm: (change: number) => `Yes, ${change > 0 ? 'add' : 'take away'} ${points(Math.abs(change))}`,
    done: (change: number) => `${change > 0 ? 'Added' : 'Took away'} ${points(Math.abs(change))}.`,
  },

  refund: {
    title: 'Refund a purchase',
    purchase: 'Purchase',
    paid: 'Paid, earned',
    soFar: 'Refunded so far',
    amount: (currency: string) => `Amount refunded, in ${currency}`,
    hint: 'Takes back this share of the points. The money itself is refunded at the till.',
    button: 'Refund',
    nothingLeft: 'This purchase has been refunded in full.',
    tooMuch: 'That is more than is left of this purchase. Nothing was changed.',
    done: (count: number, amount: string) => `Took back ${points(count)} for a refund of ${amount}.`,
    alreadyReported: (amount: string) =>
      `The till had already reported ${amount} of this refund, so that was not taken again.`,
    expired: (count: number) => `Another ${points(count)} had already expired.`,
  },

  suspend: {
    title: 'Suspend',
    about: 'A suspended member cannot earn, redeem or use a code. You can lift it later.',
    done: 'The suspension is recorded.',
    lift: 'Lift suspension',
    lifted: 'The suspension is lifted.',
  },

  erase: {
    export: 'Export data',
    link: 'Erase',
    title: 'Erase this member',
    final: 'This cannot be undone.',
    effect: (balance: number) =>
      `The name, contacts, consents and notes are deleted, ${points(balance)} written off, and unused codes stop working.`,
    exportFirst: 'If the guest wants their data, export it first.',
    label: (number: number) => `Type the member number, ${number}, to confirm`,
    mistyped: (number: number) => `Type ${number} to erase this member.`,
    button: 'Erase for good',
    done: (number: number) => `Member ${number} is erased.`,
  },

  merge: {
    button: 'Merge',
    title: 'Merge two members',
    other: 'The guest’s other membership',
    otherHint: 'Phone, email, card, name or member number. You will see both before anything changes.',
    find: 'Find',
    noOther: 'No other member matches that.',
    already: 'These two are one member already.',
    question: 'Are these the same guest?',
    kept: 'Keeps its name and number',
    mergedIn: 'Is merged in',
    final: 'A merge cannot be undone.',
    effect: (balance: number) =>
      `One member will hold ${points(balance)}, both histories and every contact, and both numbers will find them.`,
    oneBonus: 'If each had a signup bonus, one is then taken back.',
    suspended: 'They will be suspended.',
    swap: (number: number) => `Keep No. ${number} instead`,
    tooMany: 'Together they would hold too many contacts or earlier memberships.',
    done: 'The two are now one member.',
  },

  review: {
    title: 'To review',
    none: 'None is waiting.',
    more: 'Show more',
    approve: 'Approve',
    dismiss: 'Dismiss',
    decided: 'This was dismissed, approved or changed meanwhile. Look at the list again.',
    paid: (amount: string) => `paid ${amount}`,
    purchase: (id: number) => `Purchase ${id}`,
    missed: {
      title: 'Missed awards',
      about: 'Karma says these members paid, but the purchase never earned. Approving credits it once.',
      doubts,
      partlyRefunded: (amount: string) => `${amount} of it has been refunded, and does not earn.`,
      approve: (count: number) => `Approve ${points(count)}`,
      approved: (number: number, count: number, id: number) =>
        `Member ${number} got ${points(count)} for purchase ${id}.`,
      alreadyEarned: (id: number) => `Purchase ${id} has earned since, so nothing more was credited.`,
      dismissed: (id: number) => `Dismissed the missed award for purchase ${id}.`,
    },
    refunds: {
      title: 'Refunds',
      about: 'Karma has refunded these purchases, and the members still have the points.',
      refunded: (refunded: string, paid: string) => `was refunded ${refunded} of ${paid}`,
      approve: (count: number) => `Take back ${points(count)}`,
      approved: (number: number, count: number, id: number) =>
        `Took back ${points(count)} from member ${number} for purchase ${id}.`,
      alreadyRefunded: (id: number) =>
        `The refund of purchase ${id} was already booked, so nothing more was taken.`,
      dismissed: (id: number) => `The member keeps the points for purchase ${id}.`,
    },
    receipts: {
      title: 'Forgotten receipts',
      about: 'A cashier entered these, and they earn nothing until you approve them.',
      receipt: (number: string) => `Receipt ${number}`,
      enteredBy: (name: string) => `entered by ${name}`,
      dismissed: 'Dismissed. The receipt earns nothing, and can be entered again.',
    },
    overused: {
      title: 'Discounts on spent codes',
      about:
        'These guests had a discount at the checkout for a code that was spent meanwhile. No points were taken for it; adjust the member if they should pay.',
      got: (amount: string, reward: string) => `got ${amount} off for ${reward}`,
      erased: 'An erased member',
      found: { used: 'The code was already used', cancelled: 'The code was cancelled' },
      code: 'See the code',
      dismissed: 'Taken off the list.',
    },
    merges: {
      title: 'Suggested merges',
      about:
        'Each pair may be one guest. Joined from here, they keep the card’s number and one signup bonus.',
      atTill: 'At the till',
      card: 'Card',
      visits: (count: number) => counted(count, 'purchase', 'purchases'),
      why: {
        tab: 'The card’s email was given on a tab. It is unverified: anyone can type any address, so ask the guest first.',
        code: 'The guest typed the till’s link code on their card, but the till’s member has contacts of its own or one is suspended.',
        visit:
          'The guest says a visit was theirs, but the till’s member has contacts of its own or one is suspended.',
      },
      compare: 'Compare',
      join: 'Join',
      dismissed: 'Dismissed. These two stay apart.',
    },
  },

  staff: {
    title: 'Staff',
    everyProgram: 'Every program',
    program: (id: number) => `Program ${id}`,
    added: (day: string, by: string) => `added ${day} by ${by}`,
    revokedOn: (day: string, by: string) => `revoked ${day} by ${by}`,
    you: 'You',
    revokedKeys: 'Revoked keys',
    addTitle: 'Give someone a key',
    name: 'Name',
    nameHint: 'Recorded on everything they do. Give each person their own key.',
    role: 'Role',
    roles: { cashier: 'Cashier', manager: 'Manager' },
    where: 'Works in',
    add: 'Make a key',
    badName: (most: number) => `Give a name of 1 to ${most} ordinary characters.`,
    chooseRole: 'Choose a role.',
    nameTaken: 'That name is taken. Revoke its key first, or use another name.',
    outsideYourProgram: 'You can only add and revoke keys for your own program.',
    keyFor: (name: string) => `The key for ${name}`,
    shownOnce: 'It cannot be looked up later. Give it to them now.',
    signInAt: (url: string) => `They sign in at ${url}`,
    keyGone: 'That key was made, and has been revoked since.',
    finish: 'Done',
    revoke: 'Revoke',
    revokeTitle: (name: string) => `Revoke the key of ${name}?`,
    revokeEffect:
      'They are signed out at once, and the key never works again. What they did stays in the history.',
    notYourself: 'You cannot revoke your own key. Ask another manager.',
    changed: 'That key is no longer there. Look at the list again.',
    revoked: 'The key is revoked.',
  },
};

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
    usedByYou: 'Already used, by you',
    usedByYouAdvice: (when: string) =>
      `You used it ${when}. If the guest has not had the reward yet, give it now, but never twice.`,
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
    atCheckout:
      'If the guest enters the code at Karma’s checkout, it comes off by itself. Then do not use it here.',
    facts: { code: 'Code', worth: 'Worth', member: 'Member', redeemed: 'Redeemed', lastDay: 'Last day' },
    redeemedFor: (when: string, price: string) => `${when}, for ${price}`,
    worth: {
      amount: (amount: string) => `${amount} off the bill`,
      percent: (percent: string) => `${percent}% off the bill`,
      freeItem: (items: string) => `the price of one item off the bill (the dearest of item ${items})`,
      buyOneGetOne: (items: string) => `the cheaper of two items off the bill (item ${items})`,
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

const whole = (least: number) => `Use digits only, from ${least} to 100,000,000.`;
const amount = 'Write an amount above 0, such as 50 or 49.50.';
const bothTimes = 'Give two different times, or leave both empty for the whole day.';

export const offerTexts = {
  title: 'Offers',
  rewards: 'Rewards',
  promotions: 'Promotions',
  add: { reward: 'Add a reward', promotion: 'Add a promotion' },
  none: 'None yet.',
  retiredOnes: 'Retired',
  save: 'Save',
  more: 'Limits and details',
  optional: 'Leave empty whatever does not apply.',
  delay: 'A change reaches every till about a minute after you save it.',
  takesEffect: (time: string) => `Saved. It takes effect everywhere at ${time}.`,
  pending: (time: string) => `The latest change takes effect at ${time}.`,
  unchanged: 'It was already so. Nothing was changed.',

  states: {
    paused: 'Paused',
    retired: 'Retired',
    replaced: 'Replaced by the file',
    tierGone: 'Its tier is gone',
    ended: 'Ended',
    scheduled: 'Scheduled',
    filed: 'In the file',
  },
  switches: { retire: 'Retire', pause: 'Pause', resume: 'Offer it again' },
  about: {
    filed: 'This is in the configuration file, so here it can only be paused.',
    tierGone: 'The tier that it needs no longer exists, so it is not offered. Choose another.',
    codes: 'Codes that guests already hold keep working.',
    prize: 'A full stamp card or a birthday still gives it.',
    noDiscount: 'It has no discount, so no till can take it off the bill. Staff use its code at the counter.',
  },

  terms: {
    amountOff: (money: string) => `${money} off`,
    percentOff: (percent: string) => `${percent}% off`,
    freeItem: 'a free item',
    buyOneGetOne: 'two for one',
    atMost: (money: string) => `at most ${money}`,
    stock: (count: number) => `${format.number(count)} in all`,
    perMember: (count: number) => `${format.number(count)} per member`,
    minTier: (tier: string) => `${tier} and above`,
    minimum: (money: string) => `bills from ${money}`,
    firstPurchase: 'first purchase only',
    from: (date: string) => `from ${date}`,
    until: (date: string) => `until ${date}`,
  },

  /** A field's label, and what to say when what was typed cannot be used. */
  fields: {
    title: { label: 'Name', wrong: 'Give it a name of at most 80 characters.' },
    description: { label: 'Description', wrong: 'Use at most 500 characters.' },
    cost: { label: 'Price in points', wrong: whole(0) },
    discount: { label: 'What the till takes off', wrong: 'Choose one.' },
    amount: { label: 'Amount off', wrong: amount },
    percent: {
      label: 'Percent off',
      wrong: 'Write a number above 0 and up to 100, with at most four decimals.',
    },
    items: { label: 'Item ids', wrong: 'Give 1 to 500 ids, each of at most 100 characters.' },
    max: { label: 'At most', wrong: amount },
    from: { label: 'First day', wrong: 'Give a real date.' },
    until: { label: 'Last day', wrong: 'Give a real date that is not before the first day.' },
    stock: { label: 'How many in all', wrong: whole(0) },
    perMember: { label: 'How many per member', wrong: whole(1) },
    minTier: { label: 'Who can have it', wrong: 'Choose a tier that exists.' },
    codeValidDays: { label: 'Days that a code lasts', wrong: 'Use digits only, from 0 to 3,650.' },
    value: { label: 'What it costs you', wrong: 'Write an amount, such as 12 or 12.50.' },
    category: { label: 'Category', wrong: 'Use at most 80 characters.' },
    imageUrl: { label: 'Address of a picture', wrong: 'Write a full address that starts with https://.' },
    name: { label: 'Name', wrong: 'Give it a name of at most 60 characters.' },
    gives: { label: 'What it gives', wrong: 'Choose one.' },
    multiplier: {
      label: 'Multiply points by',
      wrong: 'Write a number from 1 to 100, with at most four decimals.',
    },
    bonus: { label: 'Extra points', wrong: whole(1) },
    opens: { label: 'From the time', wrong: bothTimes },
    closes: { label: 'Until the time', wrong: bothTimes },
    minimum: { label: 'Smallest bill', wrong: 'Write an amount, such as 200 or 199.50.' },
  },
  hints: {
    items: "The till's own ids, with commas between them.",
    stock: 'Every one redeemed since it got a limit counts.',
    value: 'For the reports. Guests do not see it.',
    multiplier: '2 gives double points. Where several apply, the highest counts.',
    name: 'Guests see it on their card and in their history.',
  },
  discounts: {
    none: 'Nothing: staff hand it over',
    amount: 'An amount',
    percent: 'A percentage',
    freeItem: 'A free item',
    buyOneGetOne: 'Two for one',
  },
  gives: { multiplier: 'Multiplied points', bonus: 'Extra points per purchase' },
  everyone: 'Every member',
  noCode: 'Give no code (at Karma, the points are then taken and nothing comes off the bill)',
  weekdays: 'Weekdays (none ticked means every day)',
  firstPurchase: "Only on a member's first purchase",

  cost: {
    button: 'What would it cost?',
    title: 'Over the last 30 days',
    total: (count: number) => `It would have given ${counted(count, 'extra point', 'extra points')}.`,
    purchases: (gaining: number, all: number, earned: number) =>
      `It would have raised ${format.number(gaining)} of ${counted(all, 'purchase', 'purchases')}. Purchases earned ${points(earned)} in all.`,
    perDay: (count: number, days: number) =>
      `That is about ${points(count)} on each of the ${days} days that it would have run.`,
    worth: (money: string, reward: string) => `Spent on “${reward}”, those points come to about ${money}.`,
    sample: (count: number) =>
      `This is an estimate from a sample of ${counted(count, 'purchase', 'purchases')}.`,
    limits: 'It leaves out refunds, tiers reached sooner, and the extra visits that it may bring.',
    nothing: 'There were no purchases to try it on.',
    notSaved: 'Nothing has been saved.',
  },

  history: {
    title: 'History',
    older: 'Older versions',
    version: (version: number) => `Version ${version}`,
    fileAlone: 'The file by itself',
    latest: 'Latest',
    actions: {
      add: (title: string) => `Added “${title}”`,
      change: (title: string) => `Changed “${title}”`,
      retire: (title: string) => `Retired “${title}”`,
      pause: (title: string) => `Paused “${title}”`,
      resume: (title: string) => `Offered “${title}” again`,
    },
    restored: (version: number) => `Brought back version ${version}`,
    restore: 'Bring this version back',
    restoreEffect:
      'Every later change is undone, and what was added since is retired. The history keeps it all.',
  },

  refusals: {
    editsOff: 'Offers cannot be changed here.',
    noSuchOffer: 'Someone has renamed or removed that offer. Nothing was saved.',
    noSuchVersion: 'There is no such version.',
    noSuchTier: 'That tier no longer exists. Choose another.',
    filed: 'This is now in the configuration file, so it can only be paused. Nothing was saved.',
    notFiled: 'This is no longer in the configuration file, so it cannot be paused.',
    nameTaken: 'Another promotion has that name. Choose a different one.',
    overtaken:
      'Someone else made a change while you had this page open, so yours was not saved. The page now includes theirs. Check it, then try again.',
    tooMany: 'There can be at most 100 rewards and 100 promotions. Retire one first.',
    tooLarge: 'The offers take too much room. Retire some, or shorten their texts and lists of items.',
  },
};

const reports = {
  pages: { figures: 'Does it work?', guests: 'Guests', report: 'Points' },
  days: (days: number) => `${days} days`,
  twelveMonths: '12 months',
  from: 'From',
  until: 'Until',
  show: 'Show',
  badDate: 'Give each date as YYYY-MM-DD, in 1970 or later.',
  backwards: 'The first day is after the last.',
  tooLong: 'A report can cover at most ten years.',
  period: { day: 'Day', month: 'Month' },
  by: { day: 'by day', month: 'by month' },
  chartFigures: 'The figures in these charts',
  more: 'Show more',
  counting: {
    title: 'Still counting',
    about:
      'Much has happened since a report was last opened. What has been counted is kept, so this goes on from there.',
    reached: (date: string) => `Counted up to ${date}.`,
    goOn: 'Go on counting',
  },
};

const figures = {
  names: {
    visits: 'Visits',
    spendCents: 'Spend',
    averageBillCents: 'Average bill',
    newMembers: 'New members',
    repeatRate: 'Repeat rate',
    rewardCostCents: 'Cost of rewards',
  },
  compared: (days: string) => `Compared with the period before: ${days}.`,
  unfinished: 'Today is not over yet.',
  was: (value: string) => `was ${value}`,
  rewards: (count: string, points: string) => `Rewards redeemed: ${count}, for ${points}.`,
  share: (percent: string) => `Their cost is ${percent} of spend.`,
  withoutValue: (count: string) =>
    `The cost leaves out ${count} of them, for which no value is set. Whoever looks after the settings can add one (valueCents).`,
  locations: 'By location',
  location: 'Location',
  numbered: (source: string, id: string) => `${source}, location ${id}`,
  untold: (source: string) => `${source}, location not known`,
  receipts: 'Forgotten receipts',
  nothing: 'Nothing happened in these days.',
  whereTold:
    'Toast tells the restaurant of every check. Karma tells where a guest joined, but not where they paid: only purchases recovered afterwards have a location. Forgotten receipts and web shops have none.',
  meaning: 'What the figures mean',
  meanings: (repeatDays: number) => ({
    visits:
      'Bills that members paid, on the day they paid. A bill of nothing, or one refunded in full, is no visit. A bill that the till sends again, as after a tip, is one visit.',
    spendCents:
      'What those bills came to, as the till reported them. A refund is taken off the day of its bill, so past days can change.',
    averageBillCents: 'Spend divided by visits.',
    newMembers:
      'Guests who signed up. Imported members are not new, and two who were later merged count once.',
    repeatRate: `The share of visits made by a member who had also come on one of the ${repeatDays} days before.`,
    rewardCostCents:
      'Rewards redeemed, less those cancelled, each at the value set for it today. A fixed discount with no value counts at its amount.',
  }),
};

const guests = {
  top: 'Top guests',
  topAbout: 'The members who spent most, less refunds.',
  noTop: 'No member has paid a bill in this period.',
  guest: 'Guest',
  lapsed: 'Regulars who have stopped coming',
  lapsedAbout: (rule: { days: number; withinDays: number; stoppedAfterDays: number }) =>
    `They came on at least ${rule.days} of the ${rule.withinDays} days up to their last visit, and have now stayed away for ${rule.stoppedAfterDays} days or more. Visits and spend are from those ${rule.withinDays} days.`,
  noLapsed: 'No regular has stopped coming.',
};

const pointsReport = {
  title: 'Points report',
  csv: (by: string) => `CSV ${by}`,
  tiles: {
    issued: 'Points issued',
    redeemed: 'Points redeemed',
    outstanding: 'Points outstanding',
    active: 'Active members',
  },
  movements: {
    earned: 'Issued',
    refunded: 'Taken back in refunds',
    redeemed: 'Redeemed',
    returned: 'Given back in cancellations',
    expired: 'Expired',
    adjusted: 'Adjusted, imported or erased',
  },
  moved: (by: string) => `Issued and redeemed, ${by}`,
  outstanding: 'Outstanding',
  addsUp: 'How it adds up',
  movement: 'Movement',
  points: 'Points',
  opening: 'Outstanding at the start',
  closing: 'Outstanding at the end',
  mostRedeemed: 'Most redeemed, less cancellations',
  noneRedeemed: 'Nothing was redeemed in these days.',
  reward: 'Reward',
  times: 'Times',
};

const members = {
  title: 'Members',
  member: 'Member',
  any: 'Any',
  tier: 'Tier',
  noTier: 'No tier',
  lastVisit: 'Last visit',
  within: (days: number) => `In the last ${days} days`,
  over: (days: number) => `${days} days ago or more`,
  never: 'No visit yet',
  consent: 'News and offers',
  consents: { yes: 'Agreed', no: 'Declined', unanswered: 'Not answered' },
  karma: 'Karma',
  links: { yes: 'Linked', no: 'Not linked' },
  badFilter: 'One of the filters is not among the choices. Choose again.',
  none: 'No member fits.',
  noMore: 'No more members fit.',
  noneYet: 'None of the members looked at so far fits. There are more to look through.',
  order: 'The list is in no particular order. To find one guest, search at the counter.',
  next: 'Next page',
  first: 'First page',
  download: 'Download as CSV',
  inParts: 'There are too many members for one file. Each member who fits is in exactly one of these parts.',
  part: (part: number, of: number) => `Part ${part} of ${of}`,
};

const staff = {
  title: (name: string) => `What ${name} did`,
  nobody: 'That key is no longer on the list of staff.',
  lastDays: (days: number) => `The last ${days} days`,
  measures: {
    signups: 'Guests signed up',
    receipts: 'Receipts credited',
    redemptions: 'Rewards redeemed',
    codes: 'Codes used',
    adjustments: 'Adjustments',
    refunds: 'Refunds',
    others: 'Other changes',
  },
  all: 'Everything, the latest first',
  nothing: 'Nothing yet.',
  dismissed: (what: string) => `Dismissed ${what}`,
  lists: {
    RECEIPTS: 'a forgotten receipt',
    MISSED: 'a missed purchase',
    REFUNDED: 'a refund found at Karma',
    SUGGESTED: 'a suggested merge',
    OVERUSED: 'a code that was used twice',
    UNUSUAL: 'an unusual day',
  },
};

const unusual = {
  title: 'Unusual days',
  about: (limits: { visits: number; adjustments: number; receipts: number }, days: number) =>
    `In one of the last ${days} days, a member had ${limits.visits} purchases or more, or one person made ${limits.adjustments} adjustments or credited ${limits.receipts} receipts. There may be a good reason.`,
  did: {
    visits: (count: string) => `had ${count} purchases in one day`,
    adjustments: (count: string) => `made ${count} adjustments in one day`,
    receipts: (count: string) => `credited ${count} receipts in one day`,
  },
  look: 'Look',
  dismissed: 'Dismissed. It comes back if as many again are added to that day.',
  counting: 'The latest entries are still being counted.',
};

export const owner = { reports, figures, guests, points: pointsReport, members, staff, unusual };
