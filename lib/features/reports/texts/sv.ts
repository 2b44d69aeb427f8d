import { counted } from '../../../languages/sv.ts';
import type * as en from './en.ts';

type OwnerTexts = typeof en.owner;

const reports: OwnerTexts['reports'] = {
  pages: { figures: 'Fungerar det?', guests: 'Gäster', report: 'Poäng' },
  days: (days) => `${days} dagar`,
  twelveMonths: '12 månader',
  from: 'Från',
  until: 'Till',
  show: 'Visa',
  badDate: 'Skriv varje datum som ÅÅÅÅ-MM-DD, år 1970 eller senare.',
  backwards: 'Den första dagen ligger efter den sista.',
  tooLong: 'En rapport kan omfatta högst tio år.',
  period: { day: 'Dag', month: 'Månad' },
  by: { day: 'per dag', month: 'per månad' },
  chartFigures: 'Siffrorna i diagrammen',
  more: 'Visa fler',
  counting: {
    title: 'Räkningen pågår',
    about:
      'Mycket har hänt sedan en rapport öppnades senast. Det som har räknats sparas, så räkningen fortsätter därifrån.',
    reached: (date) => `Räknat fram till ${date}.`,
    goOn: 'Fortsätt räkna',
  },
};

const figures: OwnerTexts['figures'] = {
  names: {
    visits: 'Besök',
    spendCents: 'Försäljning',
    averageBillCents: 'Snittnota',
    newMembers: 'Nya medlemmar',
    repeatRate: 'Andel återbesök',
    rewardCostCents: 'Kostnad för belöningar',
  },
  compared: (days) => `Jämfört med perioden före: ${days}.`,
  unfinished: 'Dagen är inte slut än.',
  was: (value) => `var ${value}`,
  rewards: (count, points) => `Inlösta belöningar: ${count}, för ${points}.`,
  share: (percent) => `Kostnaden är ${percent} av försäljningen.`,
  withoutValue: (count) =>
    `Kostnaden omfattar inte ${count} av dem, som saknar värde. Den som sköter inställningarna kan ange ett (valueCents).`,
  locations: 'Per plats',
  location: 'Plats',
  numbered: (source, id) => `${source}, plats ${id}`,
  untold: (source) => `${source}, okänd plats`,
  receipts: 'Glömda kvitton',
  nothing: 'Inget hände under de här dagarna.',
  whereTold:
    'Toast anger restaurangen för varje nota. Karma anger var en gäst gick med, men inte var gästen betalade: bara köp som hämtats i efterhand har en plats. Glömda kvitton och webbutiker har ingen.',
  meaning: 'Vad siffrorna betyder',
  meanings: (repeatDays) => ({
    visits:
      'Notor som medlemmar har betalat, på dagen de betalades. En nota på noll, eller en som återbetalats helt, är inget besök. En nota som kassan skickar igen, till exempel efter dricks, är ett besök.',
    spendCents:
      'Summan av de notorna, så som kassan angav dem. En återbetalning dras från notans dag, så gångna dagar kan ändras.',
    averageBillCents: 'Försäljningen delad med antalet besök.',
    newMembers:
      'Gäster som har gått med. Importerade medlemmar är inte nya, och två som senare slagits ihop räknas en gång.',
    repeatRate: `Andelen besök där medlemmen också hade varit här någon av de ${repeatDays} dagarna före.`,
    rewardCostCents:
      'Inlösta belöningar minus makulerade, var och en till det värde den har i dag. En fast rabatt utan värde räknas till sitt belopp.',
  }),
};

const guests: OwnerTexts['guests'] = {
  top: 'Bästa gäster',
  topAbout: 'De medlemmar som har handlat mest, efter återbetalningar.',
  noTop: 'Ingen medlem har betalat en nota under perioden.',
  guest: 'Gäst',
  lapsed: 'Stamgäster som har slutat komma',
  lapsedAbout: (rule) =>
    `De kom minst ${rule.days} av de ${rule.withinDays} dagarna fram till sitt senaste besök, och har nu varit borta i minst ${rule.stoppedAfterDays} dagar. Besök och försäljning gäller de ${rule.withinDays} dagarna.`,
  noLapsed: 'Ingen stamgäst har slutat komma.',
};

const pointsReport: OwnerTexts['points'] = {
  title: 'Poängrapport',
  csv: (by) => `CSV ${by}`,
  tiles: {
    issued: 'Utdelade poäng',
    redeemed: 'Inlösta poäng',
    outstanding: 'Utestående poäng',
    active: 'Aktiva medlemmar',
  },
  movements: {
    earned: 'Utdelade',
    refunded: 'Återtagna vid återbetalning',
    redeemed: 'Inlösta',
    returned: 'Återlämnade vid makulering',
    expired: 'Förfallna',
    adjusted: 'Justerade, importerade eller raderade',
  },
  moved: (by) => `Utdelade och inlösta, ${by}`,
  outstanding: 'Utestående',
  addsUp: 'Så går det ihop',
  movement: 'Förändring',
  points: 'Poäng',
  opening: 'Utestående i början',
  closing: 'Utestående i slutet',
  mostRedeemed: 'Mest inlösta, minus makulerade',
  noneRedeemed: 'Inget löstes in under de här dagarna.',
  reward: 'Belöning',
  times: 'Antal',
};

const members: OwnerTexts['members'] = {
  title: 'Medlemmar',
  member: 'Medlem',
  any: 'Alla',
  tier: 'Nivå',
  noTier: 'Ingen nivå',
  lastVisit: 'Senaste besök',
  within: (days) => `De senaste ${days} dagarna`,
  over: (days) => `Minst ${days} dagar sedan`,
  never: 'Inget besök än',
  consent: 'Nyheter och erbjudanden',
  consents: { yes: 'Ja', no: 'Nej', unanswered: 'Inte svarat' },
  karma: 'Karma',
  links: { yes: 'Kopplad', no: 'Inte kopplad' },
  badFilter: 'Ett av filtren finns inte bland valen. Välj igen.',
  none: 'Ingen medlem passar in.',
  noMore: 'Inga fler medlemmar passar in.',
  noneYet: 'Ingen av de medlemmar som har gåtts igenom hittills passar in. Det finns fler att gå igenom.',
  order: 'Listan har ingen särskild ordning. Sök i kassan för att hitta en viss gäst.',
  next: 'Nästa sida',
  previous: 'Föregående sida',
  first: 'Första sidan',
  everyone: 'Visa alla',
  count: {
    exact: (count) => counted(count, 'medlem', 'medlemmar'),
    about: (count) => `Ungefär ${counted(count, 'medlem', 'medlemmar')}`,
    atLeast: (count) => `Minst ${counted(count, 'medlem', 'medlemmar')}`,
  },
  download: 'Ladda ner som CSV',
  inParts: 'Medlemmarna är för många för en fil. Varje medlem som passar in finns i exakt en av delarna.',
  part: (part, of) => `Del ${part} av ${of}`,
};

const staff: OwnerTexts['staff'] = {
  title: (name) => `Vad ${name} har gjort`,
  nobody: 'Den nyckeln finns inte längre i personallistan.',
  lastDays: (days) => `De senaste ${days} dagarna`,
  measures: {
    signups: 'Nya medlemmar',
    receipts: 'Krediterade kvitton',
    redemptions: 'Inlösta belöningar',
    codes: 'Använda koder',
    adjustments: 'Justeringar',
    refunds: 'Återbetalningar',
    others: 'Andra ändringar',
  },
  all: 'Allt, det senaste först',
  nothing: 'Inget än.',
  entered: (number, amount) => `Registrerade kvitto ${number}, på ${amount}`,
  fates: {
    open: 'Väntar på en ansvarig',
    credited: 'Godkänt',
    earned: 'Hade redan gett poäng',
    dismissed: 'Avfärdat',
    moot: 'Förföll, eftersom medlemmen raderades',
  },
  decidedBy: (fate, name) => `${fate} av ${name}`,
  checkedBy: (fate, name) => `${fate}, kontrollerat av ${name}`,
  dismissed: (what) => `Avfärdade ${what}`,
  lists: {
    RECEIPTS: 'ett glömt kvitto',
    MISSED: 'ett missat köp',
    REFUNDED: 'en återbetalning hos Karma',
    SUGGESTED: 'en föreslagen sammanslagning',
    OVERUSED: 'en kod som använts två gånger',
    UNUSUAL: 'en ovanlig dag',
  },
};

const unusual: OwnerTexts['unusual'] = {
  title: 'Ovanliga dagar',
  about: (limits, days) =>
    `Under någon av de senaste ${days} dagarna hade en medlem minst ${limits.visits} köp, eller så gjorde en person ${limits.adjustments} justeringar eller krediterade ${limits.receipts} kvitton. Det kan finnas ett gott skäl.`,
  did: {
    visits: (count) => `hade ${count} köp på en dag`,
    adjustments: (count) => `gjorde ${count} justeringar på en dag`,
    receipts: (count) => `krediterade ${count} kvitton på en dag`,
  },
  look: 'Titta',
  dismissed: 'Avfärdad. Den kommer tillbaka om lika många till läggs till den dagen.',
};

export const owner: OwnerTexts = { reports, figures, guests, points: pointsReport, members, staff, unusual };
