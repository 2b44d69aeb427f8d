import { DEFAULT_DATA_FOLDER, readServerRecord } from '../../infra/local/server-record.ts';
import { localClient } from '../../infra/local/table.ts';
import { OUTPUTS } from '../../infra/stack/outputs.ts';
import { forgetTotals } from '../../lib/features/reports/report.ts';
import { createLedger } from '../../lib/features/runtime.ts';
import { audit, type Audit } from '../../lib/ledger/audit/audit.ts';
import { createClient } from '../../lib/store/client.ts';
import { describeLedgerTable, protectionsOf, type Protection } from '../../lib/store/protection.ts';
import { BrokenItem } from '../../lib/store/slot.ts';
import { CliError, describeFailure, FailedCheck } from '../common/errors.ts';
import { printable, type Session } from '../common/session.ts';
import { applyPlan, linesOf, planRestore, type Plan } from './plan.ts';

interface RestoreOptions {
  table: string;
  oldTable?: string;
  dryRun?: boolean;
}

/** The DynamoDB that the deployment or the local server uses, and the table that it has in use. */
async function reach(session: Session) {
  const { config, stack } = await session.target();
  if (stack) return { config, client: createClient(stack.aws), inUse: stack.outputs[OUTPUTS.tableName] };
  const server = readServerRecord(session.options.data ?? DEFAULT_DATA_FOLDER);
  if (!server) throw new CliError('The local server has stopped.');
  return { config, client: localClient(server.dynamodb), inUse: server.tableName };
}

export async function runRestore(
  session: Session,
  { table, oldTable, dryRun = false }: RestoreOptions,
): Promise<void> {
  if (table === oldTable) throw new CliError('--table and --old-table must name two different tables.');
  const { config, client, inUse } = await reach(session);
  const protections = await protectionsOf(client, table);
  if (oldTable !== undefined) await describeLedgerTable(client, oldTable);
  const ledger = createLedger(config, client, table);
  const plan = await planRestore({
    ledger,
    oldTable: oldTable === undefined ? undefined : createLedger(config, client, oldTable).table,
    isInUse: table === inUse,
    actor: session.actor,
  }).catch((error: unknown) => {
    if (!(error instanceof BrokenItem)) throw error;
    throw new CliError(
      `${error.message}. A restore does not cause that, so it is not mended. Nothing was changed.`,
    );
  });

  const off = protections.filter(({ state }) => state === 'off');
  const summary = { table, oldTable: oldTable ?? null, dryRun, ...planView(protections, plan) };
  const text = describePlan(protections, plan, oldTable);
  if (dryRun) {
    session.print({ ok: true, ...summary }, `${text}\nThis was a dry run: nothing was changed.`);
    return;
  }
  if (!session.options.json) console.log(printable(text));
  if (off.length + plan.mends.length + plan.followUps.length > 0)
    await session.confirm(`Do this to ${table}?`);

  try {
    // Recovery first, so that the table can be brought back to how it was before the mends.
    for (const { switchOn } of off) await switchOn();
    await applyPlan(plan, ledger, { client, table });
    // Reports' stored totals can be half restored too, and nothing tells when they are.
    if (table !== inUse || plan.mends.length > 0)
      for (const { id } of ledger.programs) await forgetTotals(ledger, id);
  } catch (error) {
    throw new CliError(
      `It stopped part of the way, and is safe to run again: ${describeFailure(error).message}`,
    );
  }

  const checked = await audit(ledger);
  const ok = checked.differences.length === 0;
  const next = ok && table !== inUse ? `\nThe table is ready. To use it, set aws.tableName to ${table}.` : '';
  session.print({ ok, ...summary, audit: checked }, describeAudit(checked) + next);
  if (!ok) throw new FailedCheck();
}

/** As --json prints it. Scripts rely on these names. */
function planView(protections: Protection[], { mends, followUps }: Plan) {
  return {
    settings: protections.map(({ name, state }) => ({ name, was: state })),
    mends: mends.map(({ subject, findings }) => ({ subject, findings })),
    followUps: followUps.map(({ description }) => description),
  };
}

function describePlan(protections: Protection[], { mends, followUps }: Plan, oldTable?: string): string {
  const states = { on: 'is on', off: 'is to be switched on', unavailable: 'is not offered by this DynamoDB' };
  const section = (title: string, lines: string[], none: string) =>
    [`${title}:`, ...(lines.length > 0 ? lines : [none]).map((line) => `  ${line}`)].join('\n');
  return [
    section(
      'Settings',
      protections.map(({ name, state }) => `${name} ${states[state]}`),
      '',
    ),
    section('Half-restored transactions', mends.flatMap(linesOf), 'None.'),
    section(
      'Then',
      followUps.map(({ description }) => description),
      'Nothing.',
    ),
    ...(oldTable === undefined
      ? ['Without --old-table, later erasures, revocations and code uses stay undone.']
      : []),
  ].join('\n');
}

function describeAudit({ members, entries, differences }: Audit): string {
  if (differences.length === 0)
    return `The audit checked ${members} members and ${entries} entries. The books add up.`;
  const subjects = new Set(differences.map(({ programId, subject }) => `program ${programId}, ${subject}`));
  return `The audit found differences that no restore causes, so restore to an earlier time: ${[...subjects].join('; ')}.`;
}
