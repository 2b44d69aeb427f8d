import * as z from 'zod';
import { recorded, RELEASES } from './record.ts';
import { commandFlags, configKeys, configSchema, packageNames, stackNames, STACKS } from './surface.ts';

const missingFrom = (today, lines) => lines.filter((line) => !today.includes(line));

/** What would break a script or a file that worked: something gone, or newly demanded in an old place. */
function breaks(then, today) {
  const isInOldPlace = (line) => then.offered.includes(line.slice(0, line.lastIndexOf(' > ')));
  const demanded = missingFrom(then.demanded, today.demanded).filter(isInOldPlace);
  return [...missingFrom(today.offered, then.offered), ...demanded.map((line) => `${line} is now demanded`)];
}

let stacks;
beforeAll(async () => {
  stacks = await stackNames(STACKS);
});

describe.each(RELEASES)('since %s', (name) => {
  const release = recorded('surface', name);

  test('every command, flag, choice and default is kept', async () => {
    expect(breaks(release.flags, await commandFlags())).toEqual([]);
  });

  test('every configuration key, choice and default is kept', () => {
    expect(breaks(release.config, configKeys(configSchema()))).toEqual([]);
  });

  test("the package's exports and scripts are kept", () => {
    // Nobody runs npm's pre-scripts by name.
    const names = release.package.filter((name) => !name.startsWith('scripts pre'));
    expect(missingFrom(packageNames(), names)).toEqual([]);
  });

  test("each stack's logical ids, routes, outputs and properties are kept", () => {
    for (const [stack, names] of Object.entries(release.stacks))
      expect({ stack, lost: missingFrom(stacks[stack], names) }).toEqual({ stack, lost: [] });
  });
});

test('a key that is renamed or newly demanded is a break, and a new optional section is none', () => {
  const keysOf = (shape) => configKeys(z.toJSONSchema(z.object(shape), { io: 'input' }));
  const then = keysOf({ name: z.string().optional() });
  expect(breaks(then, keysOf({ title: z.string() }))).toEqual([
    'config > name',
    'config > title is now demanded',
  ]);
  const section = z.object({ from: z.string() }).optional();
  expect(breaks(then, keysOf({ name: z.string().optional(), section }))).toEqual([]);
});
