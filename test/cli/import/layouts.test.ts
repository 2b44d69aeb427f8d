import { formatDay } from '../../../lib/domain/calendar.ts';
import { keysIn } from '../../../lib/features/import/file/columns.ts';
import { MEMBER_HEADERS } from '../../../lib/features/import/file/headers.ts';
import { readFile, readRows } from './files.ts';

const iso = (at) => new Date(at).toISOString();
const first = async (content, options) => (await readRows(content, options))[0];

describe('headers', () => {
  test('none stands for two fields', () => {
    const keys = Object.values(MEMBER_HEADERS).flatMap((list) => [...new Set(keysIn(list))]);
    expect(keys.filter((key, index) => keys.indexOf(key) !== index)).toEqual([]);
  });

  test.each([
    [
      'first_name;last_name;user_email;Cell;Account_Number;Total Points;VIP Tier;Member Since;DOB;Accepts Marketing;Is Blocked',
      'Gold',
      'TRUE',
    ],
    [
      'Förnamn;Efternamn;Mejl;Telefon dag;Kortnr;Poängsaldo;Nivå;Medlem sedan;Födelsedag;Nyhetsbrev;Spärrad',
      'Guld',
      'Ja',
    ],
    [
      'Fornavn;Etternavn;E-postadresse;Mobilnr;Kundekort;Poeng;Medlemsnivå;Innmeldt;Fødselsdato;Samtykke;Sperret',
      'Gull',
      'ja',
    ],
    [
      'Fornavn;Efternavn;Mailadresse;Tlf.;Kort nr.;Point;Niveau;Oprettet;Fødselsdag;Nyhedsbrev;Spærret',
      'Guld',
      'SAND',
    ],
    [
      'Etunimi;Sukunimi;Sähköposti;Puhelin;Kortin numero;Pisteet;Taso;Liittynyt;Syntymäaika;Markkinointilupa;Estetty',
      'Kulta',
      'kyllä',
    ],
    [
      'Vorname;Name;E-Mail-Adresse;Handy;Kartennummer;Punkte;Status;Mitglied seit;Geburtsdatum;Newsletter;Gesperrt',
      'Gold',
      'WAHR',
    ],
    [
      "Prénom;Nom;Courriel;Numéro de téléphone;N° de carte;Solde de points;Palier;Date d'inscription;Date de naissance;Consentement;Bloqué",
      'Or',
      'oui',
    ],
  ])('%s', async (header, tier, yes) => {
    expect(
      await first(
        `${header}\nLi;Holm;li@b.se;0735550123;0071;250;${tier};14.02.2020;03.11.1988;${yes};${yes}`,
      ),
    ).toMatchObject({
      firstName: 'Li',
      lastName: 'Holm',
      identifiers: [{ value: '+46735550123' }, { value: 'li@b.se' }, { value: '0071' }],
      points: 250,
      tier: { id: 2 },
      joinedAt: Date.parse('2020-02-14T11:00:00Z'),
      birthday: { month: 11, day: 3 },
      consents: { marketing: { given: true } },
      isSuspended: true,
    });
  });

  test("a web shop's customers need only --no-points", async () => {
    const content =
      'Customer ID,Email,Accepts Email Marketing,Default Address Zip,Default Address Phone,Phone,Accepts SMS Marketing,Total Spent\n' +
      "'7012345678901,li@b.se,no,'41101,'+46735550123,'+46735550123,yes,99.50";
    await expect(readRows(content)).rejects.toThrow('--no-points');
    expect(await first(content, { points: false })).toMatchObject({
      identifiers: [{ kind: 'phone' }, { kind: 'email' }],
      points: 0,
      consents: { marketing: { given: false } },
    });
  });

  test.each([
    ['Points Balance,Points Earned,Points Spent\n40,900,1', { points: 40, lifetime: 900 }],
    ['Points,Points Redeemed\n40,-700', { points: 40, lifetime: 740 }],
    ['Current Points,Total Points\n40,900', { points: 40, lifetime: 900 }],
    ['Poäng,Saldo\n40,9.50', { points: 40 }],
    ['Created At,Member Since\n2018-01-20,2021-06-01', { joinedAt: Date.parse('2021-06-01T10:00:00Z') }],
    ['Card Brand,Expiry Date\nVISA,2029-05-31', { expiries: undefined }],
    ['Active\nFALSE', { isSuspended: true }],
    ['Aktiv\nJa', { isSuspended: false }],
    ['Card Status\nSpärrat', { isSuspended: true }],
    ['Status\n0', { isSuspended: true }],
    ['Status\nLead', { isSuspended: false }],
    ['Blocked\nmaybe', { error: expect.stringContaining('neither yes nor no') }],
    ['Unsubscribed\nyes', { consents: { marketing: { given: false } } }],
    ['Tier\nBronze', { tier: undefined }],
    ['Tier\nPlatinum', { error: expect.stringContaining('--tier') }],
  ])('%j', async (table, expected) => {
    expect(await first(`Email,${table.replace('\n', '\na@b.se,')}`)).toMatchObject(expected);
  });

  test.each(['Unsubscribed\nno', 'Email Subscription Status\nunknown'])('%j is no consent', async (table) => {
    expect((await first(`Email,${table.replace('\n', '\na@b.se,')}`)).consents).toEqual({});
  });

  test("--tier says what another program's tiers are", async () => {
    const rows = await readRows('Card,Tier\n1,Platinum\n2,Blue', { tier: ['Platinum=Gold,Blue=none'] });
    expect(rows).toMatchObject([{ tier: { id: 2 } }, { tier: undefined }]);
  });
});

test.each([
  'saknas',
  'Ingen',
  'ej angivet',
  'k.A.',
  'ei tiedossa',
  'Non renseigné',
  '(none)',
  '?',
  '0000000000',
])('%j is an empty cell', async (filler) => {
  const content = `Email,Phone,Card\na@b.se,${filler},${filler}\n${filler},0735550123,${filler}`;
  expect(await readFile(content)).toEqual(['2: a@b.se |  | 0', '3: +46735550123 |  | 0']);
});

test('a phone that ends in zeros is kept, and one that is only zeros is not', async () => {
  expect(await readFile('Phone\n+46700000000; +46000000000')).toEqual(['2: +46700000000 |  | 0']);
});

test('cards of letters are taken where the file shows that they are codes, or after an apostrophe', async () => {
  const rows = await readFile("Card\nK7QD2\nWXPLM\nAB9ZZ\n'Chef");
  expect(rows).toEqual(['2: K7QD2 |  | 0', '3: WXPLM |  | 0', '4: AB9ZZ |  | 0', '5: CHEF |  | 0']);
});

describe('a last row', () => {
  const withLast = async (row) =>
    (await readFile(`Card,Name,Points\n8801,Li,20\n8802,Bo,50\n${row}`)).slice(2);

  test.each([
    'Totalt,2 st,70',
    'GRAND TOTAL:,,70',
    'Gesamtsumme,,71',
    'Yhteensä,,70',
    '2,Summa,70',
    '2 kunder,,70',
    'Alles,,70',
    ',,70',
  ])('%j is a total', async (row) => expect(await withLast(row)).toEqual([]));

  test.each([
    ['2,,70', 'sum of the rows above'],
    ['8803,Cy,70', '8803 | Cy | 70'],
    ['8803,Total,5', '8803 | Total | 5'],
    [',Sum Ting,5', 'no email'],
  ])('%j is not passed over', async (row, result) =>
    expect(await withLast(row)).toEqual([expect.stringContaining(result)]),
  );
});

describe('dates', () => {
  const joined = async (cells, options) =>
    (
      await readRows(`Card;Joined\n${cells.map((cell, index) => `${index + 1};${cell}`).join('\n')}`, options)
    ).map(({ joinedAt, error }) => error ?? (joinedAt && iso(joinedAt).slice(0, 10)));

  test.each([
    ...[
      '2021-03-14',
      '2021/3/14',
      '20210314',
      '14.3.2021',
      '3/14/21',
      '14 mars 2021',
      'Sun, March 14th, 2021',
    ],
    ...['14. März 2021', '14. maaliskuuta 2021', '14-Mar-21', '44269', '1615723200', '3/14/2021 1:05 PM'],
  ])('%s', async (cell) => expect(await joined([cell])).toEqual(['2021-03-14']));

  test("a time is the program's own unless it names its zone", async () => {
    const rows = await readRows('Card,Joined\n1,2021-03-28 09:30\n2,2021-03-28T09:30:01.250-05:30');
    expect(rows.map(({ joinedAt }) => iso(joinedAt))).toEqual([
      '2021-03-28T07:30:00.000Z',
      '2021-03-28T15:00:01.250Z',
    ]);
  });

  test.each([[['04/05/2021']], [['21-03-14']], [['13/05/2021', '05/13/2021']]])(
    '%j stop the import',
    async (cells) => {
      await expect(joined(cells)).rejects.toThrow(/on line \d could .* --date-order/);
    },
  );

  test('another row, another column, the header or --date-order settles the order', async () => {
    expect(await joined(['04/05/2021', '04/25/2021'])).toEqual(['2021-04-05', '2021-04-25']);
    expect(await joined(['04/05/2021'], { dateOrder: 'dmy' })).toEqual(['2021-05-04']);
    expect(await joined(['21-03-14'], { dateOrder: 'ymd' })).toEqual(['2021-03-14']);
    const { expiries } = await first('Card,Birthday,Points Expire\n1,24/12,01/02/2027');
    expect(formatDay(expiries[0].lastDay)).toBe('2027-02-01');
    expect((await first('Card,Birthday (MM-DD-YYYY)\n1,01-02-1990')).birthday).toEqual({ month: 1, day: 2 });
  });

  test('a placeholder is no date, and an impossible one is an error', async () => {
    expect(await joined(['0000-00-00', '1900-01-01', '2021-02-30', '2031-01-20', '14 March'])).toEqual([
      undefined,
      undefined,
      expect.stringContaining('is not a date'),
      expect.stringContaining('is in the future'),
      expect.stringContaining('has no year'),
    ]);
  });
});
