import { connectOnCard, otherMembershipsOnCard, wasThisYou } from '../../../features/linking/texts/en.ts';
import { counted, points, shared } from '../../../languages/en.ts';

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
    locked: (tries: number) => `After ${tries} wrong tries, this code has stopped working. Send a new code.`,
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
    deletedInPart:
      'Your account is deleted. Another membership that may be yours remains. Our staff can help you with it.',
    noBonus: 'Welcome! This email address has already had its signup bonus, so your card starts without one.',
    timedOut:
      'That step stays open for only 30 minutes. Please start again, and we will send you a new code.',
    signedOut: 'You had been signed out, so nothing was saved. Sign in and try again.',
  },

  connect: connectOnCard,
  visit: wasThisYou,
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

  otherMemberships: otherMembershipsOnCard,

  deletion: {
    title: 'Delete my account',
    loses: (count: number) =>
      `You lose ${points(count)}, your stamps and your unused rewards. This cannot be undone.`,
    kept: 'Your name, contact details and birthday are removed. Your purchases stay in our books without them. We also keep a scrambled form of your email, phone and id at the till, so that a bonus is given only once and a no to marketing still holds.',
    understand: 'I understand that this cannot be undone.',
    tick: 'To delete your account, tick the box.',
    submit: 'Delete for good',
  },

  errors: {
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
    notSent:
      'We could not send the email with your code. Try again in a moment, or ask our staff for a sign-in link.',
    tryAgain: 'Try again',
    notFoundTitle: 'Page not found',
    notFound: 'There is nothing at this address.',
  },
};
