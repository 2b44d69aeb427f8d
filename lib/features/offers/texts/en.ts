import { counted, format, points } from '../../../languages/en.ts';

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

  saveAnyway: 'Save it anyway',
  flaws: {
    ended: () => 'Its last day has passed, so it will not apply again.',
    noWeekday: () =>
      'It can never apply, because none of its weekdays falls between its first and its last day.',
    noHours: () => 'It can never apply, because there is no time between 24:00 and 00:00.',
    timesOne: () => 'It changes nothing, because it multiplies the points by 1.',
    outdone: (other: string) =>
      `It changes nothing, because only the highest multiplier counts, and “${other}” gives at least as much whenever this one applies.`,
    capped: () =>
      'It changes nothing, because its smallest bill already earns the most points that a purchase can.',
    noStock: () => 'Nobody can redeem it, because its stock is 0.',
    notItems: (items: string) =>
      `It can never apply to “${items}” at a till, because a till knows an item only by its id: a number at Karma, or a GUID on Toast.`,
    excluded: (items: string) =>
      `It can never apply to item ${items}, because the program excludes that from discounts.`,
  },

  cost: {
    button: 'What would it cost?',
    title: 'Over the last 30 days',
    runTitle: (days: number) => (days === 1 ? 'On its one day' : `Over its ${format.number(days)} days`),
    run: (count: number) => `It would give about ${counted(count, 'extra point', 'extra points')}.`,
    basis: (days: number) => `That goes by ${counted(days, 'such day', 'such days')} among the last 30.`,
    total: (count: number) => `It would have given ${counted(count, 'extra point', 'extra points')}.`,
    purchases: (gaining: number, all: number, earned: number) =>
      `In the last 30 days it would have raised ${format.number(gaining)} of ${counted(all, 'purchase', 'purchases')}. Purchases earned ${points(earned)} in all.`,
    perDay: (count: number, days: number) =>
      `That is about ${points(count)} on each of the ${days} days that it would have run.`,
    worth: (money: string, reward: string) =>
      `Spent on “${reward}”, those points would cost you about ${money}.`,
    noWorth: 'To see this in money, fill in “What it costs you” on a reward.',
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
