import { format, points } from '../../../languages/sv.ts';
import type * as en from './en.ts';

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

  saveAnyway: 'Spara ändå',
  flaws: {
    ended: () => 'Sista dagen har passerat, så erbjudandet kommer inte att gälla igen.',
    noWeekday: () =>
      'Kampanjen kan aldrig gälla, eftersom ingen av dess veckodagar infaller mellan första och sista dagen.',
    noHours: () => 'Kampanjen kan aldrig gälla, eftersom det inte finns någon tid mellan 24:00 och 00:00.',
    timesOne: () => 'Kampanjen ändrar ingenting, eftersom den multiplicerar poängen med 1.',
    outdone: (other) =>
      `Kampanjen ändrar ingenting, eftersom bara den högsta faktorn räknas och ”${other}” ger minst lika mycket när den här gäller.`,
    capped: () =>
      'Kampanjen ändrar ingenting, eftersom dess minsta nota redan ger så många poäng som ett köp kan ge.',
    noStock: () => 'Ingen kan lösa in belöningen, eftersom antalet är 0.',
    notItems: (items) =>
      `Belöningen kan aldrig gälla ”${items}” i kassan, eftersom kassan bara känner igen en artikel på dess id: ett nummer hos Karma, eller ett GUID hos Toast.`,
    excluded: (items) =>
      `Belöningen kan aldrig gälla artikel ${items}, eftersom programmet undantar den från rabatter.`,
  },

  cost: {
    button: 'Vad skulle den kosta?',
    title: 'De senaste 30 dagarna',
    runTitle: (days) => (days === 1 ? 'Under sin enda dag' : `Under sina ${format.number(days)} dagar`),
    run: (count) => `Den skulle ge ungefär ${format.number(count)} extrapoäng.`,
    basis: (days) =>
      `Det bygger på ${days === 1 ? 'en sådan dag' : `${days} sådana dagar`} bland de senaste 30.`,
    total: (count) => `Den skulle ha gett ${format.number(count)} extrapoäng.`,
    purchases: (gaining, all, earned) =>
      `De senaste 30 dagarna skulle den ha höjt ${format.number(gaining)} av ${format.number(all)} köp. Köpen gav totalt ${points(earned)}.`,
    perDay: (count, days) =>
      `Det är ungefär ${points(count)} för var och en av de ${days} dagar då den hade gällt.`,
    worth: (money, reward) => `Använda till ”${reward}” skulle poängen kosta dig ungefär ${money}.`,
    noWorth: 'Fyll i vad en belöning kostar dig för att se det här i pengar.',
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
