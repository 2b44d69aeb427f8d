// The English words that several features share. Each feature keeps its own in a `texts` folder.
import { formatsFor } from './formats.ts';

export const format = formatsFor('en-GB');
export const counted = (count: number, one: string, many: string) =>
  `${format.number(count)} ${Math.abs(count) === 1 ? one : many}`;
export const points = (count: number) => counted(count, 'point', 'points');

export const shared = {
  /** In the language itself, for the switch. */
  /** The link entry in Karma's catalogue, where the configuration gives it no words. */
  linkEntry: {
    title: 'Connect my card',
    description: 'Already a member? Get a code, then type it on your card page or show it to our staff.',
  },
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
    codeMoved: (title: string) => `The code for ${title} moved when two members were parted`,
    bonusReturned: 'Joining bonus given back',
    detached: 'Points moved when two members were parted',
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
