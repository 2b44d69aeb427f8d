import { readdirSync, readFileSync } from 'node:fs';
import { simulate } from '../simulate.ts';
import { GUARDS, placeOf, urlOf } from './guards.ts';

test('people who join, pay and bring receipts leave the books as the model has them', async () => {
  const { failure, tally } = await simulate({ people: true, seed: 1, operations: 80 });
  expect(failure && [...failure.trace.slice(-10), failure.error.stack].join('\n')).toBeUndefined();
  expect(Object.keys(tally.operations).length).toBeGreaterThan(15);
});

test('each guard that a mutation removes is where the mutation looks for it', () => {
  for (const { source } of Object.values(GUARDS))
    expect(() => placeOf(source, readFileSync(urlOf(source), 'utf8'))).not.toThrow();
});

test('the model of people imports nothing from outside its folder', () => {
  const folder = new URL('model/', import.meta.url);
  const sources = readdirSync(folder).map((file) => readFileSync(new URL(file, folder), 'utf8'));
  const imported = sources.flatMap((source) => [...source.matchAll(/from '(.+)';/g)].map(([, path]) => path));
  expect(imported).toContain('./members.ts');
  expect(imported.filter((path) => !/^\.\/[\w-]+\.ts$/.test(path))).toEqual([]);
});
