/**
 * The headers that each field is known by, in English, Swedish, Norwegian, Danish, Finnish, German and French.
 * Where a file has several for a field that takes one column, the earliest here is read.
 */
const IDENTIFIER_HEADERS = {
  email: `Email, Emails, Email Address, Mail, Mail Address, E-post, E-postadress, Mejl, Mejladress, Mailadress,
    E-mailadress, E-postadresse, Mailadresse, E-mailadresse, Sähköposti, Sähköpostiosoite, Courriel,
    Adresse e-mail, Adresse mail, Adresse courriel, Adresse électronique, Mél`,
  phone: `Phone, Phones, Phone Number, Phone No, Telephone, Telephone Number, Tel, Tel No, Cell, Cell Phone,
    Cell Number, Cell Phone Number, Mobile, Mobile No, Mobile Number, Mobile Phone, Mobile Phone Number, Home Phone,
    Contact Number, SMS Number, SMS Phone Number, MSISDN, Default Address Phone, Telefon, Telefonnummer, Telefonnr,
    Telnr, Tfn, Mobil, Mobilnummer, Mobilnr, Mobiltelefon, Mobiltelefonnummer, Telefon mobil, Telefon dag,
    Telefon kväll, Telefon hem, Telefon privat, Tlf, Tlf nr, Puhelin, Puhelinnumero, Puh, Matkapuhelin,
    Matkapuhelinnumero, Handy, Handynummer, Mobilfunknummer, Rufnummer, Numéro de téléphone, No de téléphone,
    N° de téléphone, Portable, Téléphone portable, Téléphone mobile, Numéro de portable, Numéro de mobile`,
  card: `Card, Cards, Card Number, Card Numbers, Card No, Card ID, Card Code, Card Serial Number, Membership Card,
    Account Number, Barcode, Kortnummer, Kortnr, Kort, Kundkort, Medlemskort, Kundekort, Streckkod, Kortti,
    Kortin numero, Korttinumero, Kanta-asiakaskortti, Karte, Kartennummer, Kartennr, Kundenkarte, Carte,
    Numéro de carte, No de carte, N° de carte, N° carte, Carte de fidélité, Numéro de carte de fidélité`,
  user: 'Karma User ID, Karma User IDs, Karma User, Karma ID',
  member: `Member Number, Member No, Member ID, Membership Number, Membership No, Membership ID,
    Merged Member Numbers, Customer Number, Customer No, Loyalty Number, Medlemsnummer, Medlemsnr, Medlems-ID,
    Kundnummer, Kundnr, Kundenummer, Kundenr, Jäsennumero, Asiakasnumero, Mitgliedsnummer, Mitgliedsnr, Kundennummer,
    Kundennr, Numéro client, Numéro de client, N° client, Numéro de membre, Numéro d'adhérent`,
};

/** These say that they are points. The two lists below do not. */
const POINTS =
  'Points, Point, Poäng, Poeng, Pisteet, Punkte, Bonuspoäng, Bonuspoeng, Bonuspoint, Bonuspisteet, Bonuspunkte';
/** A balance or a sum of money. */
export const BALANCE_HEADERS =
  'Balance, Current Balance, Rewards Balance, Saldo, Bonussaldo, Guthaben, Kontostand, Solde';
/** A balance or all that was ever earned. */
export const TOTAL_HEADERS = `Total Points, Points Total, Totala poäng, Totalt poäng, Poäng totalt, Poeng totalt,
  Point i alt, Pisteet yhteensä, Gesamtpunkte, Punkte gesamt, Total des points, Total de points`;

export const MEMBER_HEADERS = {
  ...IDENTIFIER_HEADERS,
  name: `Name, Full Name, Namn, Kundnamn, Fullständigt namn, Navn, Fullt navn, Fulde navn, Kundenavn, Nimi,
    Koko nimi, Kundenname, Vollständiger Name, Nom complet, Nom du client, Nom`,
  'first-name': 'First Name, Given Name, Forename, FName, Förnamn, Fornavn, Etunimi, Vorname, Prénom',
  'last-name': `Last Name, Surname, Family Name, LName, Efternamn, Etternavn, Efternavn, Sukunimi, Nachname,
    Familienname, Nom de famille`,
  points: `${POINTS}, Points Balance, Point Balance, Current Points, Current Points Balance, Current Point Balance,
    Available Points, Points Available, Remaining Points, Points Remaining, Points Approved, Reward Points,
    Rewards Points, Poängsaldo, Aktuella poäng, Poengsaldo, Pointsaldo, Pistesaldo, Punktestand, Punktesaldo,
    Treuepunkte, Solde de points, Solde points, Points de fidélité, Points fidélité, ${BALANCE_HEADERS}, ${TOTAL_HEADERS}`,
  lifetime: `Lifetime Points, Lifetime Earned, Total Points Earned, Lifetime Points Earned, Points Earned,
    Earned Points, Total Earned Points, Accumulated Points, Intjänade poäng, Totalt intjänade poäng, Opptjente poeng,
    Optjente point, Ansaitut pisteet, Kertyneet pisteet, Gesammelte Punkte, Points cumulés, Points gagnés`,
  spent: `Points Spent, Spent Points, Points Redeemed, Redeemed Points, Points Used, Used Points, Total Points Spent,
    Total Points Redeemed, Använda poäng, Inlösta poäng, Brukte poeng, Brugte point, Käytetyt pisteet,
    Eingelöste Punkte, Points utilisés, Points dépensés`,
  stamps: `Stamps, Stamp Balance, Stamps Balance, Stamp Count, Current Stamps, Punches, Stämplar, Stempler, Leimat,
    Stempel, Tampons`,
  suspended: `Suspended, Blocked, Banned, Disabled, Deactivated, Inactive, Locked, Spärrad, Spärrat, Blockerad,
    Avstängd, Inaktiv, Sperret, Blokkert, Spærret, Blokeret, Estetty, Suljettu, Gesperrt, Deaktiviert, Bloqué, Bloquée,
    Suspendu, Désactivé, Inactif`,
  active: 'Active, Enabled, Aktiv, Aktivt, Aktiivinen, Actif',
  status: 'Status, Kortstatus, Medlemsstatus, Kundstatus, Kartenstatus, Tila, Statut',
  tier: `Tier, Tier Name, VIP Tier, VIP Tier Name, Current Tier, Level, VIP Level, Membership Type, Nivå, Medlemsnivå,
    Kundnivå, Niveau, Medlemsniveau, Taso, Jäsentaso, Stufe, Statuslevel, Treuestufe, Palier, Niveau de fidélité`,
  'granted-tier': 'Granted Tier',
  'tier-until': `Granted Until, Tier Until, Tier Expires, Tier Expiry, Tier Expiry Date, Tier Expiration Date,
    Tier Valid Until, Tier End Date, Nivå giltig till, Stufe gültig bis`,
  'tier-points': 'Tier Points, Qualifying Points, Status Points, Nivåpoäng, Statuspunkte',
  joined: `Joined, Member Since, Customer Since, Join Date, Joined At, Joined On, Joined Date, Date Joined, Enrolled,
    Enrolled At, Enrollment Date, Enrolment Date, Signup Date, Signed Up, Registered, Registered At, Registration Date,
    Date Registered, Medlem sedan, Kund sedan, Registrerad, Registreringsdatum, Medlem siden, Innmeldt, Registrert,
    Registreringsdato, Indmeldt, Tilmeldingsdato, Liittynyt, Liittymispäivä, Jäsen alkaen, Mitglied seit, Kunde seit,
    Beitrittsdatum, Eintrittsdatum, Anmeldedatum, Registriert am, Membre depuis, Client depuis, Date d'inscription,
    Date d'adhésion, Inscrit le, Created, Created At, Created On, Created Date, Date Created, Creation Date,
    Date Added, Date Add, Skapad, Opprettet, Oprettet, Luotu, Erstellt am, Date de création, First Visit`,
  expires: `Expiring After, Points Expire, Points Expire On, Points Expire At, Points Expiry, Points Expiry Date,
    Point Expiry Date, Points Expiration, Points Expiration Date, Next Expiry Date, Poäng förfaller, Poäng går ut,
    Poeng utløper, Point udløber, Pisteet vanhenevat, Punkte verfallen am, Punkte gültig bis, Expiration des points,
    Expires, Expires At, Expires On, Expiry, Expiry Date, Expiration, Expiration Date, Valid Until, Förfaller,
    Förfallodatum, Utgångsdatum, Giltig till, Giltiga till, Utløper, Utløpsdato, Udløber, Udløbsdato, Vanhenee,
    Vanhenemispäivä, Voimassa asti, Verfallsdatum, Ablaufdatum, Gültig bis, Date d'expiration, Expire le`,
  expiring:
    'Expiring Next, Expiring Points, Points Expiring, Points To Expire, Förfallande poäng, Verfallende Punkte',
  'expiry-schedule': 'Expiry Schedule',
  birthday: `Birthday, Birth Date, Date of Birth, Date Birth, DOB, Födelsedag, Födelsedatum, Född, Fødselsdag,
    Fødselsdato, Bursdag, Født, Syntymäpäivä, Syntymäaika, Geburtstag, Geburtsdatum, Date de naissance, Anniversaire`,
  marketing: `Marketing Consent, Accepts Marketing, Accepts Email Marketing, Email Marketing Consent, Email Marketing,
    Marketing, Marketing Opt In, Email Opt In, Opt In, Opted In, Email Consent, Marketing Allowed,
    Email Subscription Status, Subscription Status, Subscribed, Newsletter, Nyhetsbrev, Marknadsföring, Utskick,
    Samtycke marknadsföring, Markedsføring, Nyhedsbrev, Markkinointilupa, Markkinointi, Uutiskirje, Werbeeinwilligung,
    Werbung, Consentement marketing, Accepte le marketing, Consent, Samtycke, Samtykke, Suostumus, Einwilligung,
    Consentement`,
  'opted-out': `Unsubscribed, Email Unsubscribed, Opt Out, Opted Out, Email Opt Out, Marketing Opt Out, Do Not Email,
    Do Not Contact, Inga utskick, Avmeldt, Afmeldt, Markkinointikielto, Abgemeldet, Désabonné`,
  'marketing-at': `Marketing Consent At, Marketing Consent Date, Email Marketing Consent Timestamp, Consent Date,
    Opt In Date, Opt In Time, Samtyckesdatum, Einwilligungsdatum, Date de consentement`,
  terms: 'Terms Consent',
  'terms-at': 'Terms Consent At',
  privacy: 'Privacy Consent',
  'privacy-at': 'Privacy Consent At',
  messages: 'Messages Consent',
  'messages-at': 'Messages Consent At',
  'unproved-email': 'Unproved Email',
  'declined-email': 'Declined Email',
};

/** A balance is not among these points: a list of members must not pass for what to add to them. */
export const ADJUSTMENT_HEADERS = {
  ...IDENTIFIER_HEADERS,
  points: `${POINTS}, Adjustment, Points Adjustment, Change, Points Change, Points To Add, Add Points, Bonus Points,
    Justering, Ändring, Muutos, Korrektur, Anpassung, Ajustement`,
  reason: `Reason, Note, Comment, Orsak, Anledning, Kommentar, Årsak, Årsag, Begrunnelse, Syy, Grund, Begründung,
    Motif, Raison`,
  reference: 'Reference, Referens, Referanse, Viite, Referenz',
};

export type Field = keyof typeof MEMBER_HEADERS | keyof typeof ADJUSTMENT_HEADERS;
export type Headers = Partial<Record<Field, string>>;
