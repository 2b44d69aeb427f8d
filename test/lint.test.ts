import { Linter } from 'eslint';
import { globSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { direction, FEATURE_USES } from '../scripts/import-direction.js';

const problemsIn = (file, code) =>
  new Linter()
    .verify(
      code,
      {
        files: ['**/*.ts'],
        plugins: { layers: { rules: { direction } } },
        rules: { 'layers/direction': 'error' },
      },
      resolve(file),
    )
    .map(({ message }) => message.split(/[: ]/, 2).join(' '));

test.each([
  ['lib/interfaces/toast/a.ts', "import '../../ledger/a.ts'", []],
  ['lib/interfaces/toast/rules/a.ts', "import '../b.ts'", []],
  ['lib/interfaces/index.ts', "import './toast/index.ts'", []],
  ['lib/interfaces/toast/a.ts', "import '../karma/a.ts'", ['No interface']],
  ['lib/interfaces/a-new-till/a.ts', "await import('../toast/a.ts')", ['No interface']],
  ['lib/interfaces/toast/a.ts', "import '../index.ts'", ['No interface']],
  ['lib/platform/a.ts', "export * from '../access/a.ts'", ['Imports point']],
  ['lib/domain/members/a.ts', "import '../../../lib/store/a.ts'", ['Imports point']],
  ['lib/interfaces/toast/a.ts', "import '../../../cli/a.ts'", ['Imports point']],
  ['lib/interfaces/toast/a.ts', "import '../../features/receipts/a.ts'", []],
  ['lib/features/receipts/a.ts', "import '../../mechanisms/review/a.ts'", []],
  ['lib/features/receipts/a.ts', "import '../recovery/a.ts'", []],
  ['lib/features/recovery/a.ts', "import '../receipts/a.ts'", ['A feature']],
  ['lib/features/a-new-feature/a.ts', "import '../index.ts'", ['A feature']],
  ['lib/features/receipts/a.ts', "import '../../interfaces/toast/a.ts'", ['Imports point']],
  ['lib/mechanisms/review/a.ts', "import '../../features/receipts/a.ts'", ['Imports point']],
  ['lib/ledger/points/a.ts', "import { a } from '../../features/vouchers/a.ts'", ['Imports point']],
  ['lib/store/a.ts', "import '../mechanisms/walk/a.ts'", ['Imports point']],
  ['lib/misc/a.ts', "import '../domain/a.ts'", ['This folder']],
])('the linter on %s: %s', (file, code, problems) => {
  expect(problemsIn(file, code)).toEqual(problems);
});

test('no feature uses itself through others', () => {
  const reached = new Map(Object.entries(FEATURE_USES).map(([feature, uses]) => [feature, new Set(uses)]));
  // Iterating a set also visits what is added on the way.
  for (const uses of reached.values())
    for (const used of uses) for (const next of FEATURE_USES[used] ?? []) uses.add(next);
  expect([...reached].filter(([feature, uses]) => uses.has(feature))).toEqual([]);
});

// A Karma user is one of a member's identifiers, in the stored format, so that name is allowed.
test('the ledger and the store name no other till and no feature', () => {
  const names = /toast|voucher|birthday|forgotten|missed award|suggestion|unusual/i;
  const files = globSync('lib/{ledger,store}/**/*.ts');
  expect(files).toContain('lib/ledger/points/award.ts');
  expect(files.filter((file) => names.test(readFileSync(file, 'utf8')))).toEqual([]);
});
