import {
  endedSignIns,
  halfRestoredKeys,
  isCredential,
  revokedKeys,
} from '../../lib/features/restore/access.ts';
import { owedRewards } from '../../lib/features/restore/account.ts';
import type { FollowUp } from '../../lib/features/restore/books.ts';
import { mendDraft } from '../../lib/features/restore/mend.ts';
import { consultOldTable, undoneByRestore } from '../../lib/features/restore/old-table.ts';
import { isOptOut, lostOptOuts } from '../../lib/features/restore/opt-outs.ts';
import { mendChecks } from '../../lib/interfaces/toast/restore.ts';
import type { Ledger } from '../../lib/ledger/ledger.ts';
import { programInForce } from '../../lib/ledger/rules-in-force.ts';
import { documentsOf, type DynamoDBClient } from '../../lib/store/client.ts';
import { Draft, revOf, writeMend, type Mend } from '../../lib/store/draft.ts';
import { digest, keyText } from '../../lib/store/slot.ts';
import type { Table } from '../../lib/store/table.ts';
import { CliError } from '../common/errors.ts';

export interface Plan {
  mends: Mend[];
  followUps: FollowUp[];
}

export interface Tables {
  /** On the restored table. */
  ledger: Ledger;
  oldTable?: Table;
  /** The deployment already works on the restored table. */
  isInUse: boolean;
  actor: string;
}

export const linesOf = ({ subject, findings }: Mend) => findings.map((finding) => `${subject}: ${finding}`);

/** Reads both tables and writes neither. */
export async function planRestore(tables: Tables): Promise<Plan> {
  const first = await readPlan(tables);
  if (first.signs.length === 0) return first.plan;
  // A scan is no snapshot, so under traffic a whole transaction can look half done. It cannot look so twice.
  const second = await readPlan(tables);
  if (first.state === second.state) return second.plan;
  const lasting = second.signs.filter((sign) => first.signs.includes(sign));
  if (lasting.length > 0) {
    throw new CliError(
      'The table needs mending, but something is writing to it. Mend it before it is put to use, or while ' +
        `the tills are closed. Nothing was changed.\n${lasting.join('\n')}`,
    );
  }
  return { mends: [], followUps: second.repeats };
}

async function readPlan({ ledger, oldTable, isInUse, actor }: Tables) {
  const draft = await Draft.of(ledger.table);
  const state = draft
    .filter(() => true)
    .reduce((sofar, item) => digest(sofar, keyText(item), revOf(item)), '');
  const old =
    oldTable && (await consultOldTable(draft, oldTable, (item) => isCredential(item) || isOptOut(item)));
  const userIds = old?.members.flatMap(({ karmaUsers }) => karmaUsers.map(({ id }) => id));
  // So that a redemption which is written again finds a reward that a manager added.
  for (const { id } of ledger.programs) await programInForce(ledger, id);
  const programs = mendDraft(draft, ledger, actor, userIds);
  const corrections = [
    ...programs.flatMap(mendChecks),
    ...programs.flatMap(owedRewards),
    ...halfRestoredKeys(draft, actor),
  ];
  const repeats = old
    ? [
        ...revokedKeys(draft, old.kept, actor),
        ...endedSignIns(draft, old.kept, { isInUse }),
        ...lostOptOuts(draft, old.kept),
        ...programs.flatMap((books) => undoneByRestore(books, old)),
      ]
    : [];
  const mends = draft.mends();
  const signs = [...mends.flatMap(linesOf), ...corrections.map(({ description }) => description)];
  return { state, signs, repeats, plan: { mends, followUps: [...corrections, ...repeats] } };
}

/** Each mend is worked out from what the table holds, so after an interruption a new plan does the rest. */
export async function applyPlan(
  { mends, followUps }: Plan,
  ledger: Ledger,
  { client, table }: { client: DynamoDBClient; table: string },
): Promise<void> {
  for (const mend of mends) await writeMend(documentsOf(client), table, mend);
  for (const { apply } of followUps) await apply(ledger);
}
