import { billTexts, doubleTexts } from '../../../features/bills/texts/sv.ts';
import {
  detachTexts,
  shortfallTexts,
  otherMembershipTexts,
  suggestedMergeTexts,
} from '../../../features/linking/texts/sv.ts';
import { waitingReceiptTexts } from '../../../features/receipts/texts/sv.ts';
import { foundRefundTexts, missedAwardTexts } from '../../../features/recovery/texts/sv.ts';
import { overusedCodeTexts } from '../../../features/vouchers/texts/sv.ts';
import { format, points } from '../../../languages/sv.ts';
import type * as en from './en-manager.ts';

export const managerTexts: typeof en.managerTexts = {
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
    badPoints: (most) => `Ange poängen med enbart siffror, från 1 till ${format.number(most)}.`,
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

  otherMemberships: otherMembershipTexts,

  erase: {
    export: 'Exportera data',
    link: 'Radera',
    title: 'Radera medlemmen',
    final: 'Det går inte att ångra.',
    effect: (balance) =>
      `Namn, kontaktuppgifter, samtycken och anteckningar raderas, ${points(balance)} skrivs av och oanvända koder slutar gälla.`,
    kept: 'Posterna finns kvar. Det gör också hashvärden av Karma-användaren och kontaktuppgifterna, som hindrar en andra bonus och bevarar ett nej till marknadsföring.',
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
    final: 'En sammanslagning går inte att ångra, men en Karma-användare kan skiljas ut igen.',
    effect: (balance) =>
      `En medlem får ${points(balance)}, båda historikerna och alla kontaktuppgifter, och båda numren leder dit.`,
    who: 'Vilka är de?',
    oneGuest: 'En gäst. Om båda fick välkomstbonus tas den ena tillbaka.',
    twoPeople: 'Två personer som ska dela på poängen. Båda bonusarna finns kvar.',
    sayWho: 'Ange om det är en gäst eller två personer.',
    changed: 'En av medlemmarna har ändrats sedan du öppnade sidan. Inget slogs ihop. Titta på dem igen.',
    suspended: 'Medlemmen blir spärrad.',
    swap: (number) => `Behåll nr ${number} i stället`,
    tooMany: 'Tillsammans skulle de ha för många kontaktuppgifter eller tidigare medlemskap.',
    done: 'De två är nu en medlem.',
  },

  detach: detachTexts,
  bills: billTexts,

  review: {
    title: 'Att granska',
    none: 'Inget väntar.',
    more: 'Visa fler',
    approve: 'Godkänn',
    dismiss: 'Avfärda',
    decided: 'Det här har avfärdats, godkänts eller ändrats under tiden. Titta på listan igen.',
    erased: 'En raderad medlem',
    paid: (amount) => `betalade ${amount}`,
    purchase: (id) => `Köp ${id}`,
    missed: missedAwardTexts,
    refunds: foundRefundTexts,
    receipts: waitingReceiptTexts,
    overused: overusedCodeTexts,
    merges: suggestedMergeTexts,
    doubles: doubleTexts,
    shortfalls: shortfallTexts,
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
    numbered: (name) =>
      `En återkallad nyckel hade det namnet, så den här heter ${name}. Det var och en har gjort hålls isär.`,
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
