import { points } from '../../../languages/sv.ts';
import type * as en from './en.ts';
import { managerTexts } from './sv-manager.ts';
import { memberTexts } from './sv-member.ts';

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
      NOT_AS_SHOWN: 'Någon ändrade det här efter att du öppnade sidan. Titta på det igen.',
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
    foundBy: {
      card: 'Hittad på kortnummer.',
      number: 'Hittad på medlemsnummer.',
      phoneEnding: 'Hittad på telefonnumrets fyra sista siffror. Kontrollera namnet.',
      user: 'Hittad på användar-id hos Karma, inte på telefon eller kort. Kontrollera att det är rätt gäst.',
    },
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
    usedByYou: 'Redan utlämnad, av dig',
    usedByYouAdvice: (when) =>
      `Du använde koden ${when}. Ge inte belöningen igen. Gästen ska bara ha den om du aldrig lämnade över den.`,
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
    otherHold:
      'En annan betalning har reserverat koden sedan du öppnade sidan, så inget frigjordes. Fråga gästen först.',
    rewardChanged:
      'Belöningen ändrades medan du hade sidan öppen, så inget löstes in. Stäm av den med gästen.',
    atCheckout: 'Om gästen anger koden i Karmas betalning dras den av automatiskt. Använd den då inte här.',
    facts: { code: 'Kod', worth: 'Avdrag', member: 'Medlem', redeemed: 'Inlöst', lastDay: 'Sista dag' },
    redeemedFor: (when, price) => `${when}, för ${price}`,
    worth: {
      amount: (amount) => `${amount} från notan`,
      percent: (percent) => `${percent} % från notan`,
      freeItem: (reward) => `priset för en vara från notan: den dyraste som ”${reward}” gäller för`,
      buyOneGetOne: (reward) =>
        `priset för en vara från notan: den billigare av två som ”${reward}” gäller för`,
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
