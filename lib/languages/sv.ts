import type * as en from './en.ts';
import { formatsFor } from './formats.ts';

export const format = formatsFor('sv-SE');
export const counted = (count: number, one: string, many: string) =>
  `${format.number(count)} ${Math.abs(count) === 1 ? one : many}`;
export const points = (count: number) => `${format.number(count)} poäng`;

export const shared: typeof en.shared = {
  linkEntry: {
    title: 'Koppla mitt kort',
    description:
      'Redan medlem? Hämta en kod och skriv in den på din kortsida, eller visa den för personalen.',
  },
  languageName: 'Svenska',
  format,
  points,
  stamps: (count) => counted(count, 'stämpel', 'stämplar'),

  entry: {
    signup: 'Blev medlem',
    opening: 'Ingående saldo',
    purchase: (amount) => `Köp för ${amount}`,
    refund: 'Återbetalning',
    refundOf: (amount) => `Återbetalning av ${amount}`,
    alreadyExpired: (count) => `${points(count)} hade redan gått ut`,
    redemption: (title) => `Löste in ${title}`,
    fullStampCard: (title) => `Fullt stämpelkort: ${title}`,
    cancellation: (title) => `Makulerade ${title}`,
    codeUse: (title) => `Använde koden för ${title}`,
    spend: 'Använda poäng',
    expiry: 'Poäng gick ut',
    adjustment: 'Justering',
    erasure: 'Raderad; saldot avskrivet',
    stamps: 'Stämpelkort',
    merge: (memberNumber) => `Sammanslagen med medlem ${memberNumber}`,
    suspended: 'Spärrad',
    active: 'Spärren hävd',
    linked: 'Uppgifter tillagda',
    unlinked: 'Uppgifter borttagna',
    unknown: 'Annan ändring',
    changed: 'Uppgifter ändrade',
    signInLink: 'Inloggningskod visad av personalen',
    secondBonus: 'Dubbel välkomstbonus återtagen',
    codeMoved: (title) => `Koden för ${title} flyttades när två medlemmar skildes åt`,
    bonusReturned: 'Välkomstbonus återlämnad',
    detached: 'Poäng flyttade när två medlemmar skildes åt',
    birthday: 'Födelsedagspresent',
    repair: 'Rättelse efter en återställning',
    codeRelease: (title) => `Koden för ${title} kan användas igen`,
    tier: (name) => `Fick nivån ${name}`,
    tierUntil: (name, date) => `Fick nivån ${name} till och med ${date}`,
    tierRemoved: 'Tilldelad nivå borttagen',
  },

  profile: {
    fields: {
      user: 'Karma-användare',
      phone: 'Telefon',
      email: 'E-post',
      card: 'Kort',
      name: 'Namn',
      birthday: 'Födelsedag',
      language: 'Språk',
      terms: 'Villkor',
      privacy: 'Lagring av uppgifter',
      messages: 'Mejl',
      marketing: 'Nyheter och erbjudanden',
    },
    removed: (value) => `${value} togs bort`,
    agreed: 'tackade ja',
    declined: 'tackade nej',
  },

  earning: {
    belowMinimum: 'Köpet var för litet för att ge poäng',
    multiplied: (factor) => (factor === '2' ? 'dubbla poäng' : `${factor}× poäng`),
    extra: (count) => `${format.number(count)} extrapoäng`,
    forItems: (count) => `${format.number(count)} extrapoäng för det som beställdes`,
    excluded: (amount) => `${amount} gällde varor som inte ger poäng`,
    capped: (count) => `${points(count)} över taket räknades inte`,
  },
};
