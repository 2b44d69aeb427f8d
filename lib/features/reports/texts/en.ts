import { counted } from '../../../languages/en.ts';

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
  previous: 'Previous page',
  first: 'First page',
  everyone: 'Show everyone',
  count: {
    exact: (count: number) => counted(count, 'member', 'members'),
    about: (count: number) => `About ${counted(count, 'member', 'members')}`,
    atLeast: (count: number) => `At least ${counted(count, 'member', 'members')}`,
  },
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
  entered: (number: string, amount: string) => `Entered receipt ${number}, for ${amount}`,
  fates: {
    open: 'Waits for a manager',
    credited: 'Approved',
    earned: 'Had already earned',
    dismissed: 'Dismissed',
    moot: 'Lapsed, because the member was erased',
  },
  decidedBy: (fate: string, name: string) => `${fate} by ${name}`,
  checkedBy: (fate: string, name: string) => `${fate}, checked by ${name}`,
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
};

export const owner = { reports, figures, guests, points: pointsReport, members, staff, unusual };
