import { connectOnCard, otherMembershipsOnCard, wasThisYou } from '../../../features/linking/texts/sv.ts';
import { shared, points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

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
    locked: (tries) => `Efter ${tries} felaktiga försök har koden slutat gälla. Skicka en ny kod.`,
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
    deletedInPart:
      'Ditt konto är raderat. Ett annat medlemskap som kan vara ditt finns kvar. Personalen kan hjälpa dig med det.',
    noBonus:
      'Välkommen! Den här e-postadressen har redan fått sin välkomstbonus, så ditt kort börjar utan den.',
    timedOut: 'Det steget är bara öppet i 30 minuter. Börja om, så skickar vi en ny kod.',
    signedOut: 'Du hade loggats ut, så inget sparades. Logga in och försök igen.',
  },

  connect: connectOnCard,
  visit: wasThisYou,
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

  otherMemberships: otherMembershipsOnCard,

  deletion: {
    title: 'Radera mitt konto',
    loses: (count) =>
      `Du förlorar ${points(count)}, dina stämplar och dina oanvända belöningar. Det går inte att ångra.`,
    kept: 'Ditt namn, dina kontaktuppgifter och din födelsedag tas bort. Dina köp finns kvar i vår bokföring utan dem. Vi sparar också en förvrängd form av din e-post, ditt telefonnummer och ditt id i kassan, så att en bonus bara ges en gång och ett nej till marknadsföring fortsätter att gälla.',
    understand: 'Jag förstår att det inte går att ångra.',
    tick: 'Kryssa i rutan för att radera ditt konto.',
    submit: 'Radera för alltid',
  },

  errors: {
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
    notSent:
      'Vi kunde inte skicka mejlet med din kod. Försök igen om en stund, eller be personalen om en inloggningslänk.',
    tryAgain: 'Försök igen',
    notFoundTitle: 'Sidan finns inte',
    notFound: 'Det finns inget på den här adressen.',
  },
};
