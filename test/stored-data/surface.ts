// What users have written down elsewhere: flags in scripts, keys in a file, and names in CloudFormation.
// Each is a list of lines, so that a later release can be asked for every one of them.
import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { mock } from 'node:test';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Command } from 'commander';
import { runInProcess, scratchFolder } from '../support/cli.ts';
import { settings } from '../support/settings.ts';
import { LATER_SETTINGS } from './later-settings.ts';
import { SETTINGS } from './traffic.ts';

const pathOf = (file) => fileURLToPath(new URL(file, import.meta.url));

/** `offered` may grow. `demanded`, which is what a user must give, may not grow within what was there. */
function linesOf(at, { choices = [], fallback, isDemanded }) {
  const defaults = fallback === undefined ? [] : [`${at} is by default ${JSON.stringify(fallback)}`];
  return {
    offered: [at, ...choices.map((choice) => `${at} = ${choice}`), ...defaults],
    demanded: isDemanded ? [at] : [],
  };
}

const joined = (parts) => ({
  offered: [...new Set(parts.flatMap(({ offered }) => offered))],
  demanded: [...new Set(parts.flatMap(({ demanded }) => demanded))],
});

function flagsOf(command, at) {
  const options = command.options.map((option) =>
    linesOf(`${at} > ${option.long}${option.required ? ' VALUE' : ''}`, {
      choices: option.argChoices,
      fallback: option.defaultValue,
      isDemanded: option.mandatory,
    }),
  );
  const args = command.registeredArguments.map(({ variadic, required, defaultValue }, index) =>
    linesOf(`${at} > argument ${index + 1}${variadic ? '…' : ''}`, {
      fallback: defaultValue,
      isDemanded: required,
    }),
  );
  const below = command.commands.map((child) => flagsOf(child, `${at} ${child.name()}`));
  return joined([linesOf(at, {}), ...options, ...args, ...below]);
}

export async function commandFlags() {
  const parse = mock.method(Command.prototype, 'parseAsync');
  await runInProcess(['--help']);
  const root = parse.mock.calls[0].this;
  parse.mock.restore();
  return flagsOf(root, 'tillpoints');
}

export const configSchema = () => JSON.parse(readFileSync(pathOf('../../tillpoints.schema.json'), 'utf8'));

/** From the configuration's JSON Schema. */
export function configKeys(schema, at = 'config', isDemanded = false) {
  const { properties = {}, required = [], items, anyOf = [], oneOf = [] } = schema;
  const choices = schema.enum ?? (schema.const === undefined ? [] : [schema.const]);
  const fallback = typeof schema.default === 'object' ? undefined : schema.default;
  return joined([
    linesOf(at, { choices, fallback, isDemanded }),
    ...Object.entries(properties).map(([key, value]) =>
      configKeys(value, `${at} > ${key}`, required.includes(key)),
    ),
    ...[...anyOf, ...oneOf, ...(items ? [items] : [])].map((part) => configKeys(part, at)),
  ]);
}

export function packageNames() {
  const { bin, exports, scripts } = JSON.parse(readFileSync(pathOf('../../package.json'), 'utf8'));
  // From the source, because types are exports too.
  const lists = readFileSync(pathOf('../../infra/index.ts'), 'utf8').matchAll(
    /^export (?:type )?\{(.*?)\}/gms,
  );
  const names = [...lists].flatMap(([, list]) => list.match(/\w+(?=\s*(,|$))/g));
  return Object.entries({ bin, exports, scripts })
    .flatMap(([kind, entries]) => Object.keys(entries).map((name) => `${kind} ${name}`))
    .concat(names.map((name) => `export ${name}`));
}

/** Those that b0fe628 could make. */
export const FIRST_STACKS = {
  karmaOnly: settings(),
  everything: settings({
    ...SETTINGS,
    email: { from: 'club@example.com' },
    aws: { alarmEmail: 'owner@example.com', domain: { name: 'loyalty.example.com', hostedZoneId: 'Z123' } },
  }),
};

const AWS_OPTIONS = {
  account: '123456789012',
  region: 'eu-north-1',
  alarmEmail: 'owner@example.com',
  backup: {},
  silenceHours: 36,
  reservedConcurrency: { card: 3 },
};

export const STACKS = {
  ...FIRST_STACKS,
  everyOption: settings({
    ...LATER_SETTINGS,
    aws: { ...AWS_OPTIONS, domain: { name: 'loyalty.example.com', hostedZoneId: 'Z123' } },
  }),
  // The choices that exclude those above.
  restoredTable: settings({
    ...LATER_SETTINGS,
    karma: { auth: { mode: 'basic', username: 'karma', allowedIps: ['192.0.2.0/24'] } },
    aws: {
      ...AWS_OPTIONS,
      tableName: 'ledger-restored',
      domain: {
        name: 'loyalty.example.com',
        certificateArn: 'arn:aws:acm:eu-north-1:123456789012:certificate/a1',
      },
    },
  }),
};

/** For each stack: its name, logical ids, routes and outputs, and the construct's properties. */
export async function stackNames(stacks) {
  const args = [pathOf('stack-names.ts'), scratchFolder(), JSON.stringify(stacks)];
  return JSON.parse((await promisify(execFile)(process.execPath, args)).stdout);
}
