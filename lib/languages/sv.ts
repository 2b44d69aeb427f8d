import type * as en from './en.ts';
import { formatsFor } from './formats.ts';
import { letter } from './letter.ts';

const format = formatsFor('sv-SE');
const counted = (count: number, one: string, many: string) =>
  `${format.number(count)} ${Math.abs(count) === 1 ? one : many}`;
const points = (count: number) => `${format.number(count)} poäng`;

export const shared: typeof en.shared = {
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

export const card: typeof en.card = {
  backToCard: 'Tillbaka till ditt kort',
  optional: '(valfritt)',
  footer: { terms: 'Villkor', privacy: 'Integritetspolicy', website: 'Vår webbplats', label: 'Om klubben' },

  welcome: {
    title: 'Logga in',
    bonus: (count) => `Bli medlem och börja med ${points(count)}.`,
    greeting: 'Kul att se dig.',
    rate: (count, amount) => `Du får ${points(count)} per ${amount} du handlar för.`,
    signInOrJoin: 'Logga in eller bli medlem',
    email: 'E-post',
    noPassword: 'Du får en kod, så du behöver inget lösenord.',
    sendCode: 'Mejla mig en kod',
    badEmail: 'Ange en e-postadress, till exempel namn@example.com.',
    tillWithCode: 'Blev du medlem i kassan? Börja här ändå, så kopplar vi poängen du redan har.',
    tillWithStaff:
      'Blev du medlem i kassan? Be personalen lägga till din e-post först, eller be om en inloggningslänk.',
    linkOnly: 'Be personalen om en inloggningslänk.',
    rewards: 'Det här får du för poängen',
  },

  code: {
    title: 'Kolla din e-post',
    sentTo: (email, minutes) => ['Vi har skickat en kod till ', email, `. Den gäller i ${minutes} minuter.`],
    label: 'Sexsiffrig kod',
    submit: 'Fortsätt',
    resend: 'Skicka en ny kod',
    changeEmail: 'Byt e-post',
    wrong: 'Koden är fel eller har gått ut. Använd den senaste, eller skicka en ny kod.',
  },

  join: {
    title: 'Skaffa ditt kort',
    noCard: (email) => ['', email, ' har inget kort än.'],
    termsTitle: 'Innan du fortsätter',
    hasCard: 'Du har redan ett kort hos oss, men har inte godkänt villkoren än.',
    terms: (club) => ['Jag godkänner ', 'villkoren', ` för ${club}.`],
    privacy: 'Jag samtycker till att mina uppgifter och köp sparas för att kortet ska fungera.',
    privacyLinked: [
      'Jag samtycker till att mina uppgifter och köp sparas för att kortet ska fungera, enligt ',
      'integritetspolicyn',
      '.',
    ],
    marketing: 'Mejla mig nyheter och erbjudanden (valfritt).',
    tickBoth: 'Kryssa i de två första rutorna för att fortsätta.',
    atTill: 'Redan medlem i kassan?',
    submit: 'Bli medlem',
    read: 'Godkänn dem',
    accept: 'Godkänn och fortsätt',
  },

  link: {
    title: 'Ditt kort är klart',
    explanation: 'Länken fungerar en gång. Öppna den i telefonen som du ska visa i kassan.',
    submit: 'Öppna mitt kort',
    deadTitle: 'Länken fungerar inte längre',
    dead: 'Den är redan använd eller har gått ut. Be personalen om en ny.',
  },

  pass: {
    title: 'Ditt kort',
    youHave: (name) => (name ? `Hej ${name}! Du har` : 'Du har'),
    unit: () => 'poäng',
    qr: 'Din QR-kod',
    number: 'Medlemsnummer',
    show: 'Visa koden i kassan, eller säg ditt nummer.',
    suspended: 'Ditt kort är spärrat. Prata med personalen.',
    paused: (club) => `${club} har paus, så just nu går det inte att samla eller använda poäng.`,
    debt: (count) =>
      `En återbetalning drog tillbaka ${points(count)} mer än du hade. Dina nästa poäng täcker det först.`,
    expiry: (count, date) => `${points(count)} går ut efter ${date}.`,
    keepActive: 'De gäller längre om du samlar eller använder poäng.',
    codes: 'Redo att användas',
    showCode: 'Visa koden för personalen.',
    enterCode: 'Ange den som rabattkod när du betalar, eller visa den för personalen.',
    held: (time) => `Koden är reserverad för en betalning till ${time}.`,
    useBy: (date) => `Använd den senast ${date}.`,
    activity: 'Historik',
    all: 'Hela historiken',
    earlier: 'Tidigare historik',
    getsNews: 'Du får nyheter och erbjudanden via e-post.',
    getsNoNews: 'Du får inga nyheter eller erbjudanden via e-post.',
    stopNews: 'Stoppa nyheter och erbjudanden',
    startNews: 'Skicka nyheter och erbjudanden',
    signOut: 'Logga ut',
  },

  done: {
    connected: 'Ditt kort är kopplat. Poängen du får i kassan syns nu här.',
    review:
      'En ansvarig behöver titta på de två korten innan de slås ihop. Inga poäng går förlorade under tiden.',
    dismissed: 'Tack. Inget har flyttats, och vi frågar inte om det besöket igen.',
    saved: 'Dina uppgifter är sparade.',
    email: 'Din nya e-postadress är sparad.',
    deleted: 'Ditt konto är raderat.',
  },

  connect: {
    title: 'Koppla ditt kort',
    cannotEarn: 'Köp i kassan hamnar inte på det här kortet än.',
    open: 'Koppla det',
    steps: (reward, minutes) => [
      'Öppna vår klubb i kassan eller i Karma, och gå med om du får frågan.',
      `Välj ”${reward}” bland belöningarna. Det kostar inga poäng.`,
      `Skriv in koden nedan inom ${minutes} minuter.`,
    ],
    hint: (reward) =>
      `Välj ”${reward}” bland belöningarna i kassan och skriv in koden här, så behåller du dina poäng.`,
    label: 'Kod från kassan',
    submit: 'Koppla',
    wrong: 'Koden är fel, redan använd eller har gått ut. Hämta en ny i kassan.',
    tooMany: 'För många felaktiga koder. Försök igen om en timme, eller fråga personalen.',
    refused: 'De här korten går inte att koppla här. Prata med personalen.',
    byTab: (email) => `Ange ${email} när du öppnar en nota. Då frågar vi dig här om besöket var ditt.`,
    byStaff: (memberNumber) =>
      `Gå med i klubben i kassan och visa sedan ditt medlemsnummer, ${memberNumber}, för personalen. En ansvarig kan slå ihop de två korten.`,
  },

  visit: {
    title: 'Var det här du?',
    tab: 'Någon angav din e-postadress på en nota.',
    consequence: 'Om det var du flyttas poängen till det här kortet, och kommande besök hamnar också här.',
    yes: 'Ja, det var jag',
    no: 'Nej',
  },

  rewards: {
    title: 'Belöningar',
    available: 'Säg till när du betalar',
    toGo: (count) => `${points(count)} kvar`,
    needsTier: (tier) => `Kräver nivån ${tier}`,
    limited: (count) => `Högst ${count} per medlem`,
    outOfStock: 'Slut',
  },

  promotions: {
    title: 'Kampanjer',
    onNow: 'Pågår nu',
    from: (date) => `Från ${date}`,
    until: (date) => `till och med ${date}`,
    minimum: (amount) => `när du handlar för minst ${amount}`,
    firstPurchase: 'på ditt första köp',
  },

  tiers: {
    youAre: (tier) => `Din nivå är ${tier}`,
    highest: 'Det är vår högsta nivå.',
    toGo: (count, tier) => `${points(count)} kvar till ${tier}`,
    progress: (tier) => `På väg mot ${tier}`,
    earned: (count, needed, months) => {
      const window = months === 1 ? ' den senaste månaden' : months && ` de senaste ${months} månaderna`;
      return `${count} av ${needed} intjänade${window ?? ''}.`;
    },
    benefit: (tier, factor) => `På nivån ${tier} får du ${factor}× poäng.`,
  },

  stamps: {
    held: (held, needed) => `${held} av ${shared.stamps(needed)}`,
    each: 'En för varje köp.',
    eachFrom: (amount) => `En för varje köp på minst ${amount}.`,
    prize: (title) => `Ett fullt kort ger dig: ${title}.`,
    owed: (count) => `Efter en återbetalning behöver du först ta igen ${shared.stamps(count)}.`,
  },

  details: {
    title: 'Dina uppgifter',
    firstName: 'Förnamn',
    lastName: 'Efternamn',
    badName: (most) => `Ett namn får ha högst ${most} tecken.`,
    birthday: 'Födelsedag',
    day: 'Dag',
    month: 'Månad',
    birthdayOnce: 'Du kan bara ange den en gång.',
    birthdayFixed: 'Säg till personalen om den är fel.',
    badBirthday: 'Välj en dag och en månad som finns i kalendern.',
    save: 'Spara',
    contacts: 'Så når vi dig',
    noEmail: 'Ditt kort saknar e-postadress. Med en sådan kan du logga in på vilken telefon som helst.',
    data: 'Dina data',
    download: 'Ladda ner mina data',
    tooLarge: 'Din historik är för lång för att laddas ner här. Be personalen om en kopia.',
  },

  email: {
    change: 'Byt e-post',
    add: 'Lägg till e-post',
    label: 'Ny e-post',
    replaces: (email) => `När du har angett koden ersätter den nya adressen ${email}.`,
    same: 'Ditt kort har redan den adressen.',
    taken: 'Den adressen hör till ett annat kort. Personalen kan slå ihop de två.',
  },

  confirm: {
    title: 'Bekräfta att det är du',
    byCode: (email) => ['Du behöver logga in på nytt först. Vi skickar en kod till ', email, '.'],
    byLink:
      'Du behöver logga in på nytt först. Be personalen om en ny inloggningslänk, eller om att göra det åt dig.',
  },

  deletion: {
    title: 'Radera mitt konto',
    loses: (count) =>
      `Du förlorar ${points(count)}, dina stämplar och dina oanvända belöningar. Det går inte att ångra.`,
    kept: 'Ditt namn, dina kontaktuppgifter och din födelsedag tas bort. Beloppen för dina köp finns kvar i vår bokföring utan dem.',
    understand: 'Jag förstår att det inte går att ångra.',
    tick: 'Kryssa i rutan för att radera ditt konto.',
    submit: 'Radera för alltid',
  },

  errors: {
    wait: 'Vänta lite',
    tooMany: (minutes) =>
      `För många försök. Försök igen om ${minutes > 90 ? `${Math.ceil(minutes / 60)} timmar` : `${minutes} min`}.`,
    noMoreCodes:
      'Vi kan inte skicka fler koder i dag. Försök igen i morgon, eller be personalen om en inloggningslänk.',
    unchanged: 'Inget har ändrats',
    crossSite: 'Begäran kom från en annan webbplats.',
    onBreak: 'Vi har paus',
    paused: (club) => `${club} tar inte emot nya medlemmar just nu.`,
    refusedTitle: 'Det gick inte',
    refused: 'Gå tillbaka till ditt kort och försök igen. Prata med personalen om det ändå inte går.',
    faultTitle: 'Något gick fel',
    fault: 'Dina poäng finns kvar. Försök igen om en stund.',
    notFoundTitle: 'Sidan finns inte',
    notFound: 'Det finns inget på den här adressen.',
  },
};

export const guestMail: typeof en.guestMail = {
  code: (club, code, minutes) => ({
    subject: `${code} är din kod till ${club}`,
    paragraphs: [
      `Din kod till ${club} är ${code}.`,
      `Den gäller en gång, inom ${minutes} minuter. Vår personal frågar aldrig efter den.`,
      'Om du inte har bett om en kod kan du bortse från det här mejlet.',
    ],
  }),
  newEmail: (club, memberNumber, addresses, isReplaced) => ({
    subject: `Ditt kort hos ${club} har en ny e-postadress`,
    paragraphs: [
      `${addresses} kan nu öppna ditt kort hos ${club}, medlemsnummer ${memberNumber}.`,
      isReplaced ? 'Den här adressen öppnar det inte längre.' : 'Den här adressen öppnar det fortfarande.',
      'Om du har bett om det behöver du inte göra något. Annars ber vi dig kontakta vår personal direkt.',
    ],
  }),
};

const showCode = ({ title, code, lastDay }: Parameters<typeof en.messages.stampCard>[0]) =>
  `Visa koden ${code} för att få ${title}.${lastDay === undefined ? '' : ` Den gäller till och med ${format.date(lastDay)}.`}`;

export const messages: typeof en.messages = {
  greeting: (firstName) => (firstName ? `Hej ${firstName}!` : 'Hej!'),
  yourCard: (url) => `Ditt kort: ${url}`,
  footer: (club, url) => `Du får det här mejlet som medlem i ${club}. Avsluta mejlen: ${url}`,

  welcome: (club, { balance, mustLink, linkTitle }) =>
    letter(
      `Välkommen till ${club}`,
      `Tack för att du gick med i ${club}.`,
      balance > 0 && `Du har ${points(balance)}.`,
      mustLink &&
        `För att få poäng när du betalar väljer du ”${linkTitle}” bland belöningarna i kassan och skriver in koden på ditt kort.`,
    ),
  visit: ({ name, currency, timeZone }, { at, amountCents }) =>
    letter(
      'Var det du?',
      `Någon angav din e-postadress och betalade ${format.money(amountCents, currency)} den ${format.dateAndTime(at, timeZone)}.`,
      `Om det var du, öppna ditt kort hos ${name} och svara ja. Då hamnar poängen från det besöket, och från dina nästa, på ditt kort.`,
    ),
  birthdayPoints: (club, points) =>
    letter(
      `Grattis på födelsedagen önskar ${club}`,
      `Vi har lagt till ${shared.points(points)} på ditt kort.`,
    ),
  birthdayReward: (club, gift) =>
    letter(`Grattis på födelsedagen önskar ${club}`, 'Vi har en present till dig.', showCode(gift)),
  stampCard: (prize) => letter('Ditt stämpelkort är fullt', showCode(prize)),
  tier: (club, { name, multiplier }) =>
    letter(
      `Du har nått ${name}`,
      `Du är nu på nivån ${name} i ${club}.`,
      multiplier.numerator > multiplier.denominator &&
        `Dina köp ger ${format.factor(multiplier)} gånger så många poäng.`,
    ),
  reward: ({ title, cost }, balance) =>
    letter(
      `Dina poäng räcker till ${title}`,
      `${title} kostar ${points(cost)} och du har ${format.number(balance)}.`,
    ),
  expiry: ({ points, firstDay, lastDay, byInactivity }) =>
    letter(
      `${shared.points(points)} går snart ut`,
      firstDay === lastDay
        ? `Du kan använda dem till och med ${format.date(lastDay)}.`
        : `De går ut mellan ${format.date(firstDay)} och ${format.date(lastDay)}.`,
      byInactivity && 'Handlar du innan dess behåller du alla dina poäng.',
    ),

  unsubscribe: {
    title: 'Avsluta mejlen',
    question: (club) =>
      `Vill du inte ha fler mejl från ${club}? Dina poäng finns kvar, och du får fortfarande en kod när du loggar in.`,
    button: 'Avsluta mejlen',
    doneTitle: 'Mejlen är avslutade',
    done: 'Vi skickar inga fler nyheter eller påminnelser. Dina poäng finns kvar.',
    wrongTitle: 'Länken fungerar inte',
    wrong: 'Den kan vara avkortad, eller så har medlemskapet raderats. Prova länken i vårt senaste mejl.',
    faultTitle: 'Något gick fel',
    fault: 'Försök igen om en stund.',
  },
};

const memberTexts: typeof en.memberTexts = {
  member: {
    pointsUnit: 'poäng',
    status: { suspended: 'Spärrad', erased: 'Raderad' },
    toTier: (count, tier) => `${points(count)} till ${tier}`,
    stamps: (have, need) => `${format.number(have)} av ${need} stämplar`,
    expiring: (count, day) => `${points(count)} går ut efter ${day}`,
    suspended: 'Spärrad: medlemmen kan inte samla poäng, lösa in eller använda en kod.',
    erased: 'Medlemmen är raderad. Bara posterna finns kvar, så att bokföringen går ihop.',
    inDebt:
      'En återbetalning tog tillbaka poäng som redan var använda. Kassorna visar 0 tills de har tjänats in igen.',
    rewards: 'Belöningar',
    toCollect: 'Att hämta ut',
    until: (day) => `till ${day}`,
    held: 'Reserverad av en betalning',
    affordable: 'Kan lösas in nu',
    noRewards: 'Inget att hämta ut, och ingen belöning inom räckhåll än.',
    details: 'Uppgifter',
    fields: {
      phone: 'Telefon',
      email: 'E-post',
      card: 'Kort',
      user: 'Karma-användare',
      birthday: 'Födelsedag',
      terms: 'Villkor',
      privacy: 'Integritetspolicy',
      marketing: 'Nyheter och erbjudanden',
    },
    agreed: (day) => `Sa ja ${day}`,
    declined: (day) => `Sa nej ${day}`,
    earlierNumbers: 'Tidigare nummer',
    joined: 'Medlem sedan',
    tasks: 'Åtgärder för medlemmen',
  },

  history: {
    title: 'Historik',
    recent: 'Senaste händelser',
    total: (count) => `${format.number(count)} totalt, nyaste först`,
    columns: { when: 'När', what: 'Vad', points: 'Poäng', balance: 'Saldo', action: 'Åtgärd' },
    older: 'Äldre poster',
    refund: 'Återbetala',
    open: 'Öppna',
    by: (actor) => `Av ${actor}`,
    purchase: (id) => `köp ${id}`,
    receipt: (id) => `kvitto ${id}`,
    made: (when) => `gjort ${when}`,
    asMember: (number) => `som medlem ${number}`,
    sources: {
      karma: 'Karma',
      'karma-events': 'Karma',
      'karma-vouchers': 'Karmas betalning',
      toast: 'Toast',
      card: 'gästens kort',
      console: 'personalen',
      cli: 'driftansvarig',
      import: 'en import',
      expiry: 'automatiskt',
      'points-api': 'en webbutik',
      'customers-api': 'en ansluten app',
    },
  },

  contact: {
    add: 'Lägg till kontakt',
    addTitle: 'Lägg till en kontaktuppgift',
    about: 'Fyll i det gästen uppger. Kontaktuppgifter som redan finns behålls.',
    emailHint: 'Den som läser den här adressen kan öppna gästens kort.',
    firstName: 'Förnamn',
    lastName: 'Efternamn',
    userHint: 'Gästens id hos Karma. En kopplingskod är säkrare.',
    save: 'Spara',
    saved: 'Sparat.',
    badPhone: 'Det är inte ett helt telefonnummer. Börja ett utländskt med + och landsnumret.',
    badEmail: 'Det är inte en e-postadress. Den ska se ut som namn@example.com.',
    badCard: 'Det är inte ett kortnummer. Använd det som står på ett fysiskt kort, högst 100 tecken.',
    badUser: 'Ange Karma-användarens id med enbart siffror.',
    longName: (most) => `Namnet får vara högst ${most} tecken.`,
    empty: 'Fyll i telefon, e-post, kort eller namn.',
    tooMany: (most) => `En medlem kan ha högst ${most} kontaktuppgifter. Ta bort en först.`,
    taken: {
      phone: (number) => `Telefonnumret tillhör redan medlem ${number}.`,
      email: (number) => `E-postadressen tillhör redan medlem ${number}.`,
      card: (number) => `Kortet tillhör redan medlem ${number}.`,
      user: (number) =>
        `Karma-användaren tillhör redan medlem ${number}. Om det är samma gäst kan du slå ihop dem.`,
    },
    remove: 'Ta bort',
    removeTitle: 'Ta bort en kontaktuppgift',
    removeWhich: 'Vad ska inte längre leda till medlemmen?',
    choose: 'Välj vad som ska tas bort.',
    pointsStay: 'Poängen finns kvar.',
    noneToRemove: 'Det finns inget att ta bort.',
    onlyYourOwn: (minutes) =>
      `Du kan ta bort en uppgift som du själv har lagt till de senaste ${minutes} minuterna. Fråga en chef om andra.`,
    removed: 'Borttaget.',
    removeUser: 'Ta bort Karma-användaren',
    removeUserWarning: (id) =>
      `Karma-användare ${id} slutar samla och lösa in poäng på den här medlemmen, och köp under tiden ger inga poäng. Du kan lägga tillbaka den från medlemmens sida.`,
    putBack: (id) => `Lägg tillbaka Karma-användare ${id}`,
  },

  connect: {
    title: 'Koppla till Karma',
    cannotEarn: 'Medlemmen kan inte samla poäng i Karma än.',
    withCode: (reward) =>
      `Be gästen välja ”${reward}” bland belöningarna i kassan, och skriv in koden som visas.`,
    withoutCode: 'När gästen har gått med i kassan kan en chef slå ihop de två medlemskapen.',
    label: 'Kopplingskod',
    button: 'Koppla',
    done: 'Kopplat. Gästen samlar nu poäng i Karma, på ett och samma saldo.',
    badCode: 'Kopplingskoden är fel, använd eller för gammal. Hämta en ny i kassan.',
    oneBonus: (count) => `Den andra välkomstbonusen, ${points(count)}, togs tillbaka.`,
  },

  signUp: {
    title: 'Registrera en gäst',
    contactHint: 'Det räcker med telefon eller e-post.',
    agrees: 'Gästen godkänner villkoren och integritetspolicyn',
    wantsNews: 'Gästen vill ha nyheter och erbjudanden',
    button: 'Registrera',
    needsContact: 'Fyll i telefon eller e-post.',
    needsConsent: 'Be först gästen godkänna villkoren, och kryssa i rutan.',
    done: (number, balance) => `Registrerad som medlem ${number}, med ${points(balance)}.`,
  },

  news: {
    title: 'Nyheter och erbjudanden',
    question: 'Vad vill gästen?',
    yes: 'Skicka nyheter och erbjudanden',
    no: 'Inga nyheter eller erbjudanden',
    choose: 'Välj ett svar.',
    optedIn: 'Gästen får nyheter och erbjudanden.',
    optedOut: 'Gästen får inga fler nyheter eller erbjudanden.',
  },

  redeem: {
    title: (reward) => `Lös in ${reward}`,
    effect: (cost, left) => `Den kostar ${points(cost)}, och sedan återstår ${points(left)}.`,
    now: 'Lös in och ge nu',
    later: 'Skapa bara en kod',
  },

  receipt: {
    title: 'Glömt kvitto',
    amount: (currency) => `Betalt belopp, i ${currency}`,
    at: 'Datum och tid på kvittot',
    number: 'Kvittonummer',
    purchase: 'Karmas köp-id (valfritt)',
    purchaseHint: 'Ange det om du kan. Då kan kassan inte ge poäng för samma köp igen.',
    limits: (amount, days) =>
      `Ett kvitto på över ${amount}, eller äldre än ${counted(days, 'dag', 'dagar')}, går till en chef.`,
    button: 'Registrera kvittot',
    badAmount: (currency, example) =>
      `Ange beloppet i ${currency} som ${example.replace('.', ',')}, utan tusentalsavgränsare.`,
    amountRange: (most) => `Beloppet måste vara över 0 och högst ${most}.`,
    badTime: 'Ange datum och tid som 2026-03-02 18:30.',
    future: 'Den tiden ligger i framtiden.',
    ancient: 'Det är över fem år sedan. Kontrollera årtalet.',
    badNumber: (most) => `Ange numret som står på kvittot, högst ${most} tecken.`,
    badPurchase: 'Ange köp-id med enbart siffror, eller lämna fältet tomt.',
    taken: (number) => `Kvittot är redan registrerat på medlem ${number}.`,
    alreadyWaits: (number) => `Kvittot väntar redan på en chef, för medlem ${number}.`,
    large: (amount) => `${amount} är en stor nota. Jämför med kvittot.`,
    credited: (count) => `Kvittot gav ${points(count)}.`,
    alreadyEarned: 'Köpet hade redan gett poäng, så inga fler lades till.',
    waits: 'Skickat till en chef. Gästen får poängen när kvittot har godkänts.',
    doubts: {
      amount: 'Beloppet är över kassörens gräns.',
      age: 'Det är äldre än vad en kassör får registrera.',
      paused: 'Programmet var pausat.',
      looksEarned: 'Ett köp på samma belopp har redan gett poäng vid ungefär samma tid.',
    },
  },

  guestSignIn: {
    title: 'Inloggningskod',
    about:
      'Den som skannar koden öppnar medlemmens kort. Visa den bara för gästen. Det sparas med ditt namn.',
    hasEmail: 'Gästen loggar in med sin e-postadress. Fråga en chef om det inte går.',
    show: 'Visa QR-koden',
    scan: (until) => `Be gästen skanna den med mobilens kamera. Den fungerar en gång, fram till ${until}.`,
    qr: 'QR-kod som öppnar gästens kort',
    finish: 'Klar',
  },
};

const managerTexts: typeof en.managerTexts = {
  reason: {
    label: 'Orsak',
    optional: 'Orsak (valfritt)',
    hint: 'Sparas i historiken med ditt namn, och ingår i medlemmens export.',
    missing: 'Ange en orsak, för den som läser historiken senare.',
    tooLong: (most) => `Orsaken får vara högst ${most} tecken.`,
  },

  adjust: {
    title: 'Justera poäng',
    direction: 'Riktning',
    add: 'Lägg till poäng',
    take: 'Dra av poäng',
    points: 'Poäng',
    hint: (count) => `Över ${points(count)} får du frågan en gång till.`,
    button: 'Justera',
    badPoints: (most) => `Ange poängen med enbart siffror, från 1 till ${most}.`,
    chooseDirection: 'Välj om poängen ska läggas till eller dras av.',
    overBalance: (count, balance) =>
      `Det går inte att dra ${points(count)} från ett saldo på ${format.number(balance)}.`,
    overLimit: (most) => `En medlem kan inte ha mer än ${points(most)}.`,
    large: (count) => `${points(count)} är en stor justering. Kontrollera antalet.`,
    confirm: (change) => `Ja, ${change > 0 ? 'lägg till' : 'dra av'} ${points(Math.abs(change))}`,
    done: (change) => `${change > 0 ? 'Lade till' : 'Drog av'} ${points(Math.abs(change))}.`,
  },

  refund: {
    title: 'Återbetala ett köp',
    purchase: 'Köp',
    paid: 'Betalt, intjänat',
    soFar: 'Återbetalt hittills',
    amount: (currency) => `Återbetalt belopp, i ${currency}`,
    hint: 'Tar tillbaka motsvarande del av poängen. Själva pengarna betalas tillbaka i kassan.',
    button: 'Återbetala',
    nothingLeft: 'Köpet är helt återbetalt.',
    tooMuch: 'Det är mer än vad som återstår av köpet. Inget ändrades.',
    done: (count, amount) => `Tog tillbaka ${points(count)} för en återbetalning av ${amount}.`,
    alreadyReported: (amount) =>
      `Kassan hade redan rapporterat ${amount} av återbetalningen, så det drogs inte igen.`,
    expired: (count) => `Ytterligare ${points(count)} hade redan gått ut.`,
  },

  suspend: {
    title: 'Spärra',
    about:
      'En spärrad medlem kan inte samla poäng, lösa in eller använda en kod. Du kan häva spärren senare.',
    done: 'Medlemmen är spärrad.',
    lift: 'Häv spärren',
    lifted: 'Spärren är hävd.',
  },

  erase: {
    export: 'Exportera data',
    link: 'Radera',
    title: 'Radera medlemmen',
    final: 'Det går inte att ångra.',
    effect: (balance) =>
      `Namn, kontaktuppgifter, samtycken och anteckningar raderas, ${points(balance)} skrivs av och oanvända koder slutar gälla.`,
    exportFirst: 'Om gästen vill ha sina uppgifter, exportera dem först.',
    label: (number) => `Skriv medlemsnumret, ${number}, för att bekräfta`,
    mistyped: (number) => `Skriv ${number} för att radera medlemmen.`,
    button: 'Radera för gott',
    done: (number) => `Medlem ${number} är raderad.`,
  },

  merge: {
    button: 'Slå ihop',
    title: 'Slå ihop två medlemmar',
    other: 'Gästens andra medlemskap',
    otherHint: 'Telefon, e-post, kort, namn eller medlemsnummer. Du ser båda innan något ändras.',
    find: 'Sök',
    noOther: 'Ingen annan medlem matchar.',
    already: 'De två är redan samma medlem.',
    question: 'Är det samma gäst?',
    kept: 'Behåller namn och nummer',
    mergedIn: 'Slås ihop med den andra',
    final: 'En sammanslagning går inte att ångra.',
    effect: (balance) =>
      `En medlem får ${points(balance)}, båda historikerna och alla kontaktuppgifter, och båda numren leder dit.`,
    oneBonus: 'Om båda fick välkomstbonus tas sedan den ena tillbaka.',
    suspended: 'Medlemmen blir spärrad.',
    swap: (number) => `Behåll nr ${number} i stället`,
    tooMany: 'Tillsammans skulle de ha för många kontaktuppgifter eller tidigare medlemskap.',
    done: 'De två är nu en medlem.',
  },

  review: {
    title: 'Att granska',
    none: 'Inget väntar.',
    more: 'Visa fler',
    approve: 'Godkänn',
    dismiss: 'Avfärda',
    decided: 'Det här har avfärdats, godkänts eller ändrats under tiden. Titta på listan igen.',
    paid: (amount) => `betalade ${amount}`,
    purchase: (id) => `Köp ${id}`,
    missed: {
      title: 'Missade poäng',
      about:
        'Enligt Karma har medlemmarna betalat, men köpet gav aldrig poäng. Godkänner du ges poängen en gång.',
      doubts: {
        amount: 'Karma angav inget belopp, eller ett vars enhet inte kunde bekräftas',
        status: 'Karma angav en status som inte säkert betyder fullt betald',
        currency: 'Köpet är inte i programmets valuta',
        program: 'Gästen är med i flera program på det här stället',
        joinedLater: 'Gästen gick med strax efter att ha betalat',
        imported: 'Köpet gjordes innan medlemmens saldo importerades, och kan ingå i det',
        receipt: 'Personalen har registrerat ett kvitto på samma belopp, som kan vara det här köpet',
        suspended: 'Medlemmen var spärrad när köpet hittades',
      },
      partlyRefunded: (amount) => `${amount} av köpet är återbetalt och ger inga poäng.`,
      approve: (count) => `Godkänn ${points(count)}`,
      approved: (number, count, id) => `Medlem ${number} fick ${points(count)} för köp ${id}.`,
      alreadyEarned: (id) => `Köp ${id} har gett poäng sedan dess, så inga fler lades till.`,
      dismissed: (id) => `De missade poängen för köp ${id} är avfärdade.`,
    },
    refunds: {
      title: 'Återbetalningar',
      about: 'Karma har betalat tillbaka de här köpen, men medlemmarna har kvar poängen.',
      refunded: (refunded, paid) => `fick tillbaka ${refunded} av ${paid}`,
      approve: (count) => `Ta tillbaka ${points(count)}`,
      approved: (number, count, id) => `Tog tillbaka ${points(count)} från medlem ${number} för köp ${id}.`,
      alreadyRefunded: (id) => `Återbetalningen av köp ${id} var redan bokförd, så inget mer drogs.`,
      dismissed: (id) => `Medlemmen behåller poängen för köp ${id}.`,
    },
    receipts: {
      title: 'Glömda kvitton',
      about: 'En kassör har registrerat dem, och de ger inga poäng förrän du godkänner dem.',
      receipt: (number) => `Kvitto ${number}`,
      enteredBy: (name) => `registrerat av ${name}`,
      dismissed: 'Avfärdat. Kvittot ger inga poäng, och kan registreras igen.',
    },
    overused: {
      title: 'Rabatter på förbrukade koder',
      about:
        'Gästerna fick rabatt vid betalningen för en kod som förbrukades under tiden. Inga poäng drogs för det; justera medlemmens saldo om gästen ska betala.',
      got: (amount, reward) => `fick ${amount} i rabatt för ${reward}`,
      erased: 'En raderad medlem',
      found: { used: 'Koden var redan använd', cancelled: 'Koden var makulerad' },
      code: 'Visa koden',
      dismissed: 'Borttagen från listan.',
    },
    merges: {
      title: 'Föreslagna sammanslagningar',
      about:
        'Varje par kan vara samma gäst. Slås de ihop härifrån behåller de kortets nummer och en välkomstbonus.',
      atTill: 'I kassan',
      card: 'Kort',
      visits: (count) => `${format.number(count)} köp`,
      why: {
        tab: 'Kortets e-postadress angavs på en nota. Den är obekräftad: vem som helst kan skriva vilken adress som helst, så fråga gästen först.',
        code: 'Gästen skrev kassans kopplingskod på sitt kort, men kassans medlem har egna kontaktuppgifter eller så är någon av dem spärrad.',
        visit:
          'Gästen säger att ett besök var deras, men kassans medlem har egna kontaktuppgifter eller så är någon av dem spärrad.',
      },
      compare: 'Jämför',
      join: 'Slå ihop',
      dismissed: 'Avfärdat. De två förblir skilda.',
    },
  },

  staff: {
    title: 'Personal',
    everyProgram: 'Alla program',
    program: (id) => `Program ${id}`,
    added: (day, by) => `tillagd ${day} av ${by}`,
    revokedOn: (day, by) => `återkallad ${day} av ${by}`,
    you: 'Du',
    revokedKeys: 'Återkallade nycklar',
    addTitle: 'Ge någon en nyckel',
    name: 'Namn',
    nameHint: 'Sparas på allt personen gör. Ge var och en sin egen nyckel.',
    role: 'Roll',
    roles: { cashier: 'Kassör', manager: 'Chef' },
    where: 'Gäller i',
    add: 'Skapa nyckel',
    badName: (most) => `Ange ett namn med 1 till ${most} vanliga tecken.`,
    chooseRole: 'Välj en roll.',
    nameTaken: 'Namnet är upptaget. Återkalla dess nyckel först, eller välj ett annat namn.',
    outsideYourProgram: 'Du kan bara skapa och återkalla nycklar för ditt eget program.',
    keyFor: (name) => `Nyckel för ${name}`,
    shownOnce: 'Den går inte att ta fram senare. Lämna över den nu.',
    signInAt: (url) => `Inloggningen finns på ${url}`,
    keyGone: 'Nyckeln skapades, men har återkallats sedan dess.',
    finish: 'Klar',
    revoke: 'Återkalla',
    revokeTitle: (name) => `Återkalla nyckeln för ${name}?`,
    revokeEffect:
      'Personen loggas ut direkt, och nyckeln fungerar aldrig mer. Det personen har gjort finns kvar i historiken.',
    notYourself: 'Du kan inte återkalla din egen nyckel. Be en annan chef.',
    changed: 'Nyckeln finns inte längre. Titta på listan igen.',
    revoked: 'Nyckeln är återkallad.',
  },
};

export const staffConsole: typeof en.staffConsole = {
  ...memberTexts,
  ...managerTexts,

  frame: {
    tabs: {
      counter: 'Kassa',
      review: 'Att granska',
      members: 'Medlemmar',
      report: 'Rapporter',
      offers: 'Erbjudanden',
      staff: 'Personal',
    },
    navigation: 'Konsol',
    waiting: 'väntar',
    programs: 'Program',
    skip: 'Hoppa till innehållet',
    signOut: 'Logga ut',
    roles: { cashier: 'kassör', manager: 'chef' },
    paused: 'Programmet är pausat: kassorna kan inte ge eller lösa in poäng. Koder fungerar fortfarande här.',
    resumed: 'Du är inloggad igen. Inget har skickats än: kontrollera och skicka igen.',
    back: 'Tillbaka',
    today: (time) => `i dag ${time}`,
    member: (number) => `Medlem ${number}`,
    number: (number) => `Nr ${number}`,
  },

  entrance: {
    title: 'Personalkonsol',
    key: 'Din personalnyckel',
    keyHint: 'Stora bokstäver och bindestreck spelar ingen roll.',
    signIn: 'Logga in',
    wrongKey: 'Nyckeln är fel eller har återkallats.',
    sessionEnded: 'Du hade loggats ut, så formuläret togs inte emot. Logga in för att fortsätta med det.',
    chooseProgram: 'Välj ett program',
    programGone: 'Programmet som din nyckel gäller finns inte längre. Be om en ny nyckel.',
    home: 'Tillbaka till konsolen',
  },

  trouble: {
    refused: 'Nekat',
    crossSite: 'Begäran kom från en annan webbplats, så inget gjordes.',
    forbidden: 'Inte med den här nyckeln',
    otherProgram: 'Din nyckel gäller ett annat program.',
    managersOnly: 'Bara en chef kan göra det här.',
    notFound: 'Hittades inte',
    noSuchPage: 'Sidan finns inte.',
    noAnswer: 'Inget svar',
    reload: 'Systemet svarade inte i tid. Ladda om sidan; en lång rapport fortsätter där den slutade.',
    unconfirmed: 'Inte bekräftat än',
    retry:
      'Svaret kom inte i tid, så det är osäkert om detta sparades. Det är säkert att försöka igen härifrån: det räknas bara en gång.',
    tryAgain: 'Försök igen',
    tooLarge: 'Filen är större än konsolens gräns på 5,5 MB. Använd kommandot tillpoints i stället.',
    noRequestId: 'Formuläret saknade id. Skicka det igen härifrån.',
    reused:
      'Formuläret har redan skickats med andra värden, och den ändringen gäller. Titta i historiken innan du skickar det här.',
    refusals: {
      PROGRAM_NOT_ACTIVE: 'Programmet är pausat.',
      MEMBER_NOT_FOUND: 'Medlemmen finns inte.',
      MEMBER_SUSPENDED: 'Medlemmen är spärrad. En chef kan häva spärren.',
      IDENTIFIER_TAKEN: 'Uppgiften tillhör redan en annan medlem.',
      INSUFFICIENT_POINTS: 'Medlemmen har inte tillräckligt med poäng.',
      REWARD_NOT_FOUND: 'Belöningen erbjuds inte längre.',
      REWARD_NOT_ELIGIBLE: 'Medlemmen kan inte få den belöningen just nu.',
      REWARD_OUT_OF_STOCK: 'Belöningen är slut.',
      PURCHASE_NOT_FOUND: 'Köpet hittades inte för den här medlemmen.',
      REFUND_TOO_LARGE: 'Det är mer än vad som återstår av köpet.',
      REDEMPTION_NOT_FOUND: 'Belöningskoden finns inte.',
      REDEMPTION_CLOSED: 'Koden är använd, makulerad, utgången eller reserverad av en betalning.',
      TOO_MANY_GUESSES: 'För många felaktiga kopplingskoder. Försök igen om en timme.',
    },
    otherRefusal: (message) =>
      `Det gick inte. Systemets förklaring, på engelska: ${message.replace(/\.$/, '')}.`,
    nothingChanged: 'Inget ändrades.',
  },

  search: {
    title: 'Hitta en gäst eller en belöning',
    label: 'Telefon, e-post, kort, namn eller belöningskod',
    button: 'Sök',
    hint: 'De fyra sista siffrorna i ett telefonnummer, ett skannat kort eller ett medlemsnummer går också bra.',
    empty: 'Skriv något att söka efter.',
    tooLong: (most) => `Skriv högst ${most} tecken.`,
    oldQr: (program) =>
      `QR-koden har gått ut eller kommer inte från ${program}. Be gästen ladda om sitt kort.`,
    noCode: (program) => `${program} har ingen sådan belöningskod. Kontrollera den tecken för tecken.`,
    linkCode: 'Det där är en kopplingskod. Sök först fram gästen och skriv sedan koden på gästens sida.',
    nothing: (program) =>
      `Ingen träff i ${program}. Prova ett telefonnummer, en e-postadress, en kod eller början av ett namn.`,
    newGuest: (program) => `Ingen träff i ${program}. Kontrollera uppgiften, eller registrera gästen nedan.`,
    stillListing:
      'Äldre medlemmar läggs fortfarande till i sökningen på fyra siffror, så några kan saknas. Sök igen, eller skriv hela numret.',
    which: 'Vilken medlem?',
    cutShort: (most) => `Det här är de ${most} första. Skriv mer av namnet, eller ett helt telefonnummer.`,
  },

  code: {
    ready: 'Inte använd än',
    readyAdvice: 'Koden är giltig. Tryck på Använd koden innan du ger belöningen.',
    use: 'Använd koden',
    give: 'Ge belöningen',
    markedUsed: (when) => `Markerad som använd ${when}.`,
    used: 'Redan använd',
    usedByYou: 'Redan använd, av dig',
    usedByYouAdvice: (when) =>
      `Du använde den ${when}. Om gästen inte har fått belöningen än ger du den nu, men aldrig två gånger.`,
    usedBy: (when, who) => `Använd ${when} av ${who}.`,
    usedAt: (when) => `Använd ${when}.`,
    appliedAtTill: 'Avdragen i kassan',
    noCode: 'Inlöst utan kod',
    noCodeAdvice: (when) =>
      `Inlöst i kassan ${when}. Karma drar inte av något för den, så fråga om gästen har fått den.`,
    cancelled: 'Makulerad',
    cancelledAt: (when) => `Makulerad ${when}.`,
    expired: 'Utgången',
    lastDayWas: (day) => `Sista dag var ${day}.`,
    memberIs: { suspended: 'Medlemmen är spärrad', erased: 'Medlemmen är raderad' },
    askManager: 'Fråga en chef.',
    doNotGive: 'Ge inte belöningen.',
    held: 'Reserverad av en betalning',
    heldAdvice: (until) =>
      `Gästen har angett koden i Karmas betalning, där den dras av automatiskt. Reservationen upphör ${until}.`,
    release: 'Frigör koden',
    releaseHint:
      'Bara om gästen har avbrutit betalningen: den kan fortfarande slutföras till det lägre priset.',
    released: 'Koden går att använda igen.',
    atCheckout: 'Om gästen anger koden i Karmas betalning dras den av automatiskt. Använd den då inte här.',
    facts: { code: 'Kod', worth: 'Avdrag', member: 'Medlem', redeemed: 'Inlöst', lastDay: 'Sista dag' },
    redeemedFor: (when, price) => `${when}, för ${price}`,
    worth: {
      amount: (amount) => `${amount} från notan`,
      percent: (percent) => `${percent} % från notan`,
      freeItem: (items) => `priset för en vara från notan (den dyraste av artikel ${items})`,
      buyOneGetOne: (items) => `den billigare av två varor från notan (artikel ${items})`,
      atMost: (amount) => `högst ${amount}`,
      excluding: 'utom varor som inte får rabatteras',
    },
    take: (worth) => `Dra av ${worth}.`,
    cancel: 'Makulera inlösen',
    cancelTitle: (title) => `Makulera ${title}?`,
    cancelEffect: (price, hasCode) =>
      `Medlemmen får tillbaka ${price}${hasCode ? ', och koden slutar gälla' : ''}.`,
    cancelDone: (title, returned) =>
      `Makulerade ${title}${returned > 0 ? ` och gav tillbaka ${points(returned)}` : ''}.`,
  },

  tableSign: {
    title: 'Bordsskylt',
    print: 'Skriv ut',
    howToPrint: 'Skriv ut sidan från webbläsaren. Bara skylten skrivs ut, på det språk som väljs nedan.',
    onlyHere: 'Adressen fungerar bara på den här datorn. Skriv ut skylten från den driftsatta konsolen.',
    cannotJoin: 'Gäster kan inte gå med själva: kortsidan och e-post måste vara påslagna för programmet.',
    join: (program) => `Gå med i ${program}`,
    bonus: (count) => `Få ${points(count)} när du går med.`,
    scan: 'Skanna med mobilens kamera. Det är gratis, och du behöver ingen app.',
    qr: 'QR-kod för att gå med',
  },
};

const whole = (least: number) => `Använd enbart siffror, från ${least} till 100 000 000.`;
const amount = 'Skriv ett belopp över 0, till exempel 50 eller 49,50.';
const bothTimes = 'Ange två olika klockslag, eller lämna båda tomma för hela dagen.';

export const offerTexts: typeof en.offerTexts = {
  title: 'Erbjudanden',
  rewards: 'Belöningar',
  promotions: 'Kampanjer',
  add: { reward: 'Lägg till en belöning', promotion: 'Lägg till en kampanj' },
  none: 'Inga ännu.',
  retiredOnes: 'Borttagna',
  save: 'Spara',
  more: 'Gränser och detaljer',
  optional: 'Lämna tomt det som inte gäller.',
  delay: 'En ändring når alla kassor ungefär en minut efter att du har sparat den.',
  takesEffect: (time) => `Sparat. Det börjar gälla överallt kl. ${time}.`,
  pending: (time) => `Den senaste ändringen börjar gälla kl. ${time}.`,
  unchanged: 'Så var det redan. Inget ändrades.',

  states: {
    paused: 'Pausad',
    retired: 'Borttagen',
    replaced: 'Ersatt av filen',
    tierGone: 'Nivån finns inte längre',
    ended: 'Avslutad',
    scheduled: 'Planerad',
    filed: 'I filen',
  },
  switches: { retire: 'Ta bort', pause: 'Pausa', resume: 'Erbjud igen' },
  about: {
    filed: 'Den här står i konfigurationsfilen, så här kan den bara pausas.',
    tierGone: 'Nivån som den kräver finns inte längre, så den erbjuds inte. Välj en annan.',
    codes: 'Koder som gäster redan har fortsätter att gälla.',
    prize: 'Ett fullt stämpelkort eller en födelsedag ger den fortfarande.',
    noDiscount: 'Den har ingen rabatt, så ingen kassa kan dra av den. Personalen löser in koden vid disken.',
  },

  terms: {
    amountOff: (money) => `${money} rabatt`,
    percentOff: (percent) => `${percent} % rabatt`,
    freeItem: 'en vara gratis',
    buyOneGetOne: 'två för en',
    atMost: (money) => `högst ${money}`,
    stock: (count) => `${format.number(count)} totalt`,
    perMember: (count) => `${format.number(count)} per medlem`,
    minTier: (tier) => `${tier} och högre`,
    minimum: (money) => `notor från ${money}`,
    firstPurchase: 'bara första köpet',
    from: (date) => `från ${date}`,
    until: (date) => `till och med ${date}`,
  },

  fields: {
    title: { label: 'Namn', wrong: 'Ge den ett namn på högst 80 tecken.' },
    description: { label: 'Beskrivning', wrong: 'Använd högst 500 tecken.' },
    cost: { label: 'Pris i poäng', wrong: whole(0) },
    discount: { label: 'Vad kassan drar av', wrong: 'Välj ett alternativ.' },
    amount: { label: 'Rabatt i belopp', wrong: amount },
    percent: {
      label: 'Rabatt i procent',
      wrong: 'Skriv ett tal över 0 och högst 100, med högst fyra decimaler.',
    },
    items: { label: 'Artikel-id', wrong: 'Ange 1 till 500 id, vart och ett på högst 100 tecken.' },
    max: { label: 'Högst', wrong: amount },
    from: { label: 'Första dag', wrong: 'Ange ett datum som finns.' },
    until: { label: 'Sista dag', wrong: 'Ange ett datum som finns och inte ligger före första dagen.' },
    stock: { label: 'Antal totalt', wrong: whole(0) },
    perMember: { label: 'Antal per medlem', wrong: whole(1) },
    minTier: { label: 'Vem som kan få den', wrong: 'Välj en nivå som finns.' },
    codeValidDays: { label: 'Dagar som en kod gäller', wrong: 'Använd enbart siffror, från 0 till 3 650.' },
    value: { label: 'Vad den kostar er', wrong: 'Skriv ett belopp, till exempel 12 eller 12,50.' },
    category: { label: 'Kategori', wrong: 'Använd högst 80 tecken.' },
    imageUrl: { label: 'Adress till en bild', wrong: 'Skriv en hel adress som börjar med https://.' },
    name: { label: 'Namn', wrong: 'Ge den ett namn på högst 60 tecken.' },
    gives: { label: 'Vad den ger', wrong: 'Välj ett alternativ.' },
    multiplier: {
      label: 'Multiplicera poängen med',
      wrong: 'Skriv ett tal från 1 till 100, med högst fyra decimaler.',
    },
    bonus: { label: 'Extrapoäng', wrong: whole(1) },
    opens: { label: 'Från klockan', wrong: bothTimes },
    closes: { label: 'Till klockan', wrong: bothTimes },
    minimum: { label: 'Minsta nota', wrong: 'Skriv ett belopp, till exempel 200 eller 199,50.' },
  },
  hints: {
    items: 'Kassans egna id, med kommatecken emellan.',
    stock: 'Alla som har lösts in sedan den fick en gräns räknas.',
    value: 'För rapporterna. Gästerna ser det inte.',
    multiplier: '2 ger dubbla poäng. Om flera gäller räknas den högsta.',
    name: 'Gästerna ser det på sitt kort och i sin historik.',
  },
  discounts: {
    none: 'Inget: personalen lämnar ut den',
    amount: 'Ett belopp',
    percent: 'En procentsats',
    freeItem: 'En vara gratis',
    buyOneGetOne: 'Två för en',
  },
  gives: { multiplier: 'Multiplicerade poäng', bonus: 'Extrapoäng per köp' },
  everyone: 'Alla medlemmar',
  noCode: 'Ge ingen kod (hos Karma dras då poängen utan att notan blir lägre)',
  weekdays: 'Veckodagar (ingen vald betyder alla dagar)',
  firstPurchase: 'Bara på medlemmens första köp',

  cost: {
    button: 'Vad skulle den kosta?',
    title: 'De senaste 30 dagarna',
    total: (count) => `Den skulle ha gett ${format.number(count)} extrapoäng.`,
    purchases: (gaining, all, earned) =>
      `Den skulle ha höjt ${format.number(gaining)} av ${format.number(all)} köp. Köpen gav totalt ${points(earned)}.`,
    perDay: (count, days) =>
      `Det är ungefär ${points(count)} för var och en av de ${days} dagar då den hade gällt.`,
    worth: (money, reward) => `Använda till ”${reward}” motsvarar poängen ungefär ${money}.`,
    sample: (count) => `Det här är en uppskattning utifrån ett urval på ${format.number(count)} köp.`,
    limits: 'Återbetalningar, nivåer som nås tidigare och de extra besök som den kan ge är inte medräknade.',
    nothing: 'Det fanns inga köp att pröva den på.',
    notSaved: 'Inget har sparats.',
  },

  history: {
    title: 'Historik',
    older: 'Äldre versioner',
    version: (version) => `Version ${version}`,
    fileAlone: 'Enbart filen',
    latest: 'Senaste',
    actions: {
      add: (title) => `Lade till ”${title}”`,
      change: (title) => `Ändrade ”${title}”`,
      retire: (title) => `Tog bort ”${title}”`,
      pause: (title) => `Pausade ”${title}”`,
      resume: (title) => `Erbjöd ”${title}” igen`,
    },
    restored: (version) => `Återställde version ${version}`,
    restore: 'Återställ den här versionen',
    restoreEffect:
      'Alla senare ändringar ångras, och det som har lagts till sedan dess tas bort. Allt finns kvar i historiken.',
  },

  refusals: {
    editsOff: 'Erbjudanden kan inte ändras här.',
    noSuchOffer: 'Någon har bytt namn på erbjudandet eller tagit bort det. Inget sparades.',
    noSuchVersion: 'Den versionen finns inte.',
    noSuchTier: 'Den nivån finns inte längre. Välj en annan.',
    filed: 'Den här står nu i konfigurationsfilen, så den kan bara pausas. Inget sparades.',
    notFiled: 'Den här står inte längre i konfigurationsfilen, så den kan inte pausas.',
    nameTaken: 'En annan kampanj har det namnet. Välj ett annat.',
    overtaken:
      'Någon annan gjorde en ändring medan du hade sidan öppen, så din sparades inte. Sidan visar nu även den ändringen. Kontrollera och försök igen.',
    tooMany: 'Det får finnas högst 100 belöningar och 100 kampanjer. Ta bort en först.',
    tooLarge: 'Erbjudandena tar för mycket plats. Ta bort några, eller korta deras texter och artikellistor.',
  },
};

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
  first: 'Första sidan',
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
  counting: 'De senaste händelserna räknas fortfarande.',
};

export const owner: OwnerTexts = { reports, figures, guests, points: pointsReport, members, staff, unusual };
