import { createRequire } from 'node:module';
import { InvalidArgumentError, Option, type Command } from 'commander';
import { parseDay, type Day } from '../../lib/domain/calendar.ts';
import {
  byUser,
  cardIdentifier,
  emailIdentifier,
  type Identifier,
} from '../../lib/domain/members/identifiers.ts';
import { readPhone, type NumberingPlans } from '../../lib/domain/members/read-phone.ts';
import type { Program } from '../../lib/domain/program.ts';
import { CliError } from './errors.ts';

/** Loaded only for a phone, because they are a tenth of a command's start. */
const numberingPlans = () => createRequire(import.meta.url)('libphonenumber-js/min') as NumberingPlans;

export function integer(text: string): number {
  if (/^[+-]?\d+$/.test(text) && Number.isSafeInteger(Number(text))) return Number(text);
  throw new InvalidArgumentError('Give a whole number.');
}

export function natural(text: string): number {
  if (integer(text) >= 0) return Number(text);
  throw new InvalidArgumentError('Give a whole number that is not negative.');
}

export function date(text: string): Day {
  const day = parseDay(text);
  if (day === undefined) throw new InvalidArgumentError('Give a date as YYYY-MM-DD.');
  return day;
}

export interface MemberOptions {
  member?: string;
  user?: number;
  phone?: string;
  email?: string;
  card?: string;
}

export function withMemberOptions(command: Command): Command {
  return command
    .option('--user <id>', 'Karma user id', natural)
    .option('--phone <phone>', 'phone number')
    .option('--email <email>', 'email address')
    .option('--card <card>', 'card number')
    .option('--member <number>', 'member number or memberId');
}

/** The identifiers that were given, in the order --member, --user, --phone, --email, --card. */
export function identifiersIn(
  { member, user, phone, email, card }: MemberOptions,
  program: Program,
): Identifier[] {
  const read = (text: string | undefined, reader: (text: string) => Identifier | undefined, what: string) => {
    if (text === undefined) return [];
    const identifier = reader(text);
    if (!identifier) throw new CliError(`"${text}" is not ${what}.`);
    return [identifier];
  };
  return [
    ...read(member, cardIdentifier, 'a member number or memberId'),
    ...(user === undefined ? [] : [byUser(user)]),
    ...read(
      phone,
      (text) => readPhone(numberingPlans(), text, program.country),
      `a phone number, read as in ${program.country}`,
    ),
    ...read(email, emailIdentifier, 'an email address'),
    ...read(card, cardIdentifier, 'a card number'),
  ];
}

/** Refuses a phone that is cut short or too long. Only for storing: a member is still found by such a phone. */
export async function requireWholePhone(identifiers: readonly Identifier[]): Promise<void> {
  const phone = identifiers.find(({ kind }) => kind === 'phone');
  if (phone && (await import('../../lib/domain/members/whole-phone.ts')).isBrokenPhone(phone))
    throw new CliError(`${phone.value} is not a whole phone number. It has too few digits or too many.`);
}

/** The one member that the options name. */
export function memberIn(options: MemberOptions, program: Program): Identifier {
  const [identifier, ...others] = identifiersIn(options, program);
  if (identifier && others.length === 0) return identifier;
  throw new CliError('Name the member with exactly one of --user, --phone, --email, --card and --member.');
}

/** A member in one word, for a command that names two: `482193`, `user:7536`, `phone:0701740605`, `email:…`. */
export function memberNamed(text: string, program: Program): Identifier {
  const [, kind = 'member', value = text] = /^(user|phone|email|card|member):(.*)$/s.exec(text) ?? [];
  if (kind !== 'user') return memberIn({ [kind]: value }, program);
  if (!/^\d{1,15}$/.test(value)) throw new CliError(`"${value}" is not a Karma user id.`);
  return byUser(Number(value));
}

export const REFERENCE_HELP =
  'your own id for this change; running it again with the same one has no second effect';

export const replayNote = ({ replayed }: { replayed: boolean }) =>
  replayed ? 'This reference was already booked. ' : '';

export function withDays(command: Command): Command {
  return command
    .option('--from <date>', "the first day, as YYYY-MM-DD in the program's time zone", date)
    .option('--until <date>', 'the last day, included', date);
}

const DELIMITER_NAMES: Partial<Record<string, string>> = {
  tab: '\t',
  '\\t': '\t',
  comma: ',',
  semicolon: ';',
};

function delimiter(text: string): string {
  const chosen = DELIMITER_NAMES[text] ?? text;
  if (/^[,;|\t]$/.test(chosen)) return chosen;
  throw new InvalidArgumentError('Give "," or ";" or "|" or tab.');
}

export function withDelimiter(command: Command): Command {
  return command.option(
    '--delimiter <character>',
    'between the cells of CSV: , ; | or tab (default: ,)',
    delimiter,
  );
}

export function withOutput(command: Command): Command {
  return withDelimiter(command)
    .addOption(
      new Option('--format <format>', 'csv, unless --json or the name of --out says jsonl').choices([
        'csv',
        'jsonl',
      ]),
    )
    .option('--out <file>', 'write to this file instead of standard output');
}
