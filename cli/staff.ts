import { Option, type Command } from 'commander';
import { addStaff, listStaff, revokeStaff } from '../lib/access/staff/keys.ts';
import { newStaffKey, readStaffName, ROLES, type Role, type Staff } from '../lib/access/staff/roles.ts';
import { CliError } from './common/errors.ts';
import { action, type Session } from './common/session.ts';

/** Staff as --json prints them. Scripts rely on these names. */
function staffView({ name, role, programId, addedAt, addedBy, revoked }: Staff) {
  return {
    name,
    role,
    programId: programId ?? null,
    status: revoked ? 'revoked' : 'active',
    addedAt: new Date(addedAt).toISOString(),
    addedBy,
    revokedAt: revoked ? new Date(revoked.at).toISOString() : null,
    revokedBy: revoked?.by ?? null,
  };
}

const scopeOf = ({ programId }: Staff) =>
  programId === undefined ? 'every program' : `program ${programId}`;

function describeStaff(staff: Staff): string {
  const { name, role, addedAt, addedBy, revokedAt, revokedBy } = staffView(staff);
  const revocation = revokedAt === null ? '' : `; revoked ${revokedAt.slice(0, 10)} by ${revokedBy ?? ''}`;
  return `${name}: ${role} in ${scopeOf(staff)}; added ${addedAt.slice(0, 10)} by ${addedBy}${revocation}`;
}

async function add(session: Session, { role }: { role: Role }, name: string): Promise<void> {
  const { ledger, urls } = await session.target();
  const { consoleUrl } = await urls();
  const key = newStaffKey(ledger.random);
  const programId = session.options.program;
  const staff = await addStaff(ledger, { name, role, programId, key, addedBy: session.actor });
  session.print(
    { ...staffView(staff), key, consoleUrl: consoleUrl ?? null },
    [
      ...(staff.name === readStaffName(name)
        ? []
        : ['A revoked key had that name, so this one has a number.']),
      `${staff.name} is a ${role} in ${scopeOf(staff)}. Their key is shown only this once:\n`,
      `  ${key}\n`,
      consoleUrl
        ? `They sign in at ${consoleUrl}`
        : 'The console is switched off. Add "console: {}" to the configuration, then deploy or restart.',
    ].join('\n'),
  );
}

async function list(session: Session): Promise<void> {
  const staff = await listStaff((await session.target()).ledger);
  session.print(
    { staff: staff.map(staffView) },
    staff.map(describeStaff).join('\n') || 'Nobody has a key. Add one with: staff add NAME --role manager',
  );
}

async function revoke(session: Session, _options: unknown, name: string): Promise<void> {
  const staff = await revokeStaff((await session.target()).ledger, name, session.actor);
  if (!staff) throw new CliError(`Nobody on the staff is called "${name}". See the names with: staff list`);
  session.print(staffView(staff), `The key of ${staff.name} is revoked, and its sessions have ended.`);
}

export function registerStaff(root: Command): void {
  const staff = root.command('staff').description("add, list and revoke the staff console's keys");
  staff
    .command('add <name>')
    .description('give someone a key, for every program or only the one named by --program')
    .addOption(new Option('--role <role>', 'what they may do').choices(ROLES).makeOptionMandatory())
    .action(action(add));
  staff.command('list').description('list who has, or has had, a key').action(action(list));
  staff.command('revoke <name>').description('revoke a key and end its sessions').action(action(revoke));
}
