import { randomUUID } from 'node:crypto';
import { userInfo } from 'node:os';
import { createInterface } from 'node:readline/promises';
import type { Command } from 'commander';
import { DEFAULT_DATA_FOLDER } from '../../infra/local/server-record.ts';
import type { Program } from '../../lib/domain/program.ts';
import type { Ledger, Request } from '../../lib/ledger/ledger.ts';
import { programInForce } from '../../lib/ledger/rules-in-force.ts';
import { DEFAULT_CONFIG_FILE } from '../../lib/platform/config/config.ts';
import { CliError } from './errors.ts';
import { localTarget, type Target } from './target.ts';

export interface GlobalOptions {
  data?: string;
  stack?: string;
  config?: string;
  program?: number;
  by?: string;
  json?: boolean;
  yes?: boolean;
}

/** Guests choose their own names, and a terminal would obey control characters in them. */
export const printable = (text: string) => text.replace(/[^\P{Cc}\n]|\p{Bidi_Control}/gu, '\uFFFD');

/** One run of a command: its global options, what it works on, and how it answers. */
export class Session {
  readonly options: GlobalOptions;
  #target?: Promise<Target>;

  constructor(command: Command) {
    this.options = command.optsWithGlobals();
  }

  get configFile(): string {
    return this.options.config ?? DEFAULT_CONFIG_FILE;
  }

  get actor(): string {
    return this.options.by ?? operatorName();
  }

  target(): Promise<Target> {
    const { stack, data = DEFAULT_DATA_FOLDER } = this.options;
    return (this.#target ??=
      stack === undefined
        ? Promise.resolve(localTarget(data))
        : import('./stack-target.ts').then(({ stackTarget }) => stackTarget(stack, this.configFile)));
  }

  /** The ledger, the chosen program, and a request in the operator's name. Without a reference, it is a new one. */
  async books(
    reference: string = randomUUID(),
  ): Promise<{ ledger: Ledger; program: Program; request: Request & { actor: string } }> {
    const { ledger } = await this.target();
    const [only, ...others] = ledger.programs;
    const programId = this.options.program ?? (others.length === 0 ? only?.id : undefined);
    if (programId === undefined) {
      throw new CliError(
        `Say which program with --program: ${ledger.programs.map(({ id }) => id).join(', ')}`,
      );
    }
    const request = {
      programId,
      source: 'cli',
      actor: this.actor,
      requestId: reference,
    };
    return { ledger, program: await programInForce(ledger, programId), request };
  }

  /** Prints `data` under --json, and otherwise `text`. */
  print(data: unknown, text: string): void {
    console.log(this.options.json ? JSON.stringify(data) : printable(text));
  }

  /** Returns only if the operator agrees, or passed --yes. */
  async confirm(question: string): Promise<void> {
    if (this.options.yes) return;
    if (!process.stdin.isTTY)
      throw new CliError(`${question} Nothing was changed: pass --yes to confirm without a terminal.`);
    if (!(await saysYes(question))) throw new CliError('Nothing was changed.');
  }

  /** Whether the operator wants something more than they asked for. With --yes or no terminal, they do not. */
  async offer(question: string): Promise<boolean> {
    return !this.options.yes && process.stdin.isTTY && (await saysYes(question));
  }
}

async function saysYes(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stderr });
  const answer = await terminal.question(`${printable(question)} [y/N] `).catch(() => '');
  terminal.close();
  return /^y(es)?$/i.test(answer.trim());
}

function operatorName(): string {
  try {
    return userInfo().username;
  } catch {
    // A container's user can be missing from /etc/passwd.
    return 'operator';
  }
}

/** A commander action that is given the session, the command's own options and its arguments. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters -- commander's options are untyped
export function action<Options>(
  run: (session: Session, options: Options, ...args: string[]) => Promise<void> | void,
) {
  return function (this: Command): Promise<void> | void {
    return run(new Session(this), this.opts() as Options, ...(this.processedArgs as string[]));
  };
}

/** Loads a command's code when it is run, so that the others start without it. */
export function lazily(
  load: () => Promise<(session: Session, options: never, file: string) => Promise<void>>,
) {
  return action<never>(async (session, options, file = '') => (await load())(session, options, file));
}
