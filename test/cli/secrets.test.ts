import { Readable } from 'node:stream';
import { cli } from '../support/cli.ts';
import { Deployment } from '../support/deployment.ts';
import { KEY, PROGRAM } from '../support/settings.ts';
import { deployStack } from './stack.ts';

const OPTIONAL = { karmaEvents: {}, customersApi: { program: PROGRAM } };

async function statusesFor({ karma }, ...keys) {
  const send = (key) =>
    karma.send('rewards', { loyaltyProgramId: PROGRAM }, { headers: { 'X-Api-Key': key } });
  return (await Promise.all(keys.map(send))).map(({ status }) => status);
}

const pipeIn = (text) =>
  jest
    .spyOn(process, 'stdin', 'get')
    .mockReturnValue(Readable.from([Buffer.from(text)], { objectMode: false }));
afterEach(() => jest.restoreAllMocks());

test('a rotation drops no request, and revoking ends the old key', async () => {
  const { deployment, run } = await deployStack();
  const { value } = (await run('secrets', 'rotate', '--yes', '--json')).json();
  expect(value).toMatch(/^[0-9a-f]{48}$/);
  expect((await run('secrets', 'show')).stdout).toBe(`${value}\n`);
  expect(await statusesFor(deployment, KEY, value, 'wrong')).toEqual([200, 200, 401]);

  const revoke = async () => (await run('secrets', 'revoke-previous', '--yes', '--json')).json().revoked;
  expect([await revoke(), await revoke()]).toEqual([true, false]);
  expect(await statusesFor(deployment, KEY, value)).toEqual([401, 200]);
});

test('nothing changes unconfirmed, and a second rotation says what it would end', async () => {
  const { manager, run } = await deployStack();
  expect((await run('secrets', 'rotate')).stderr).toMatch(/test\? Nothing was changed/);
  manager.put('karma', 'second');
  expect((await run('secrets', 'rotate')).stderr).toContain('will stop working');
  expect((await run('secrets', 'revoke-previous')).code).toBe(1);
  expect([manager.value('karma'), manager.value('karma', 'AWSPREVIOUS')]).toEqual(['second', KEY]);
});

test('a reply that is lost and retried rotates once', async () => {
  const { manager, run } = await deployStack();
  manager.intercept = ({ action, SecretString, ClientRequestToken }) => {
    if (action !== 'PutSecretValue') return undefined;
    manager.intercept = undefined;
    manager.put('karma', SecretString, ClientRequestToken);
    return 'InternalServiceError';
  };
  const { value } = (await run('secrets', 'rotate', '--yes', '--json')).json();
  expect([manager.value('karma'), manager.value('karma', 'AWSPREVIOUS')]).toEqual([value, KEY]);
});

test('a failed rotation warns against repeating it blindly', async () => {
  const { manager, run } = await deployStack();
  manager.intercept = ({ action }) => action === 'PutSecretValue' && 'AccessDeniedException';
  const { code, stderr } = await run('secrets', 'rotate', '--yes');
  expect(code).toBe(1);
  expect(stderr).toMatch(/AccessDeniedException.*check with `secrets show karma`/);
});

test('a broken configuration file does not stand in the way', async () => {
  const { edit, run } = await deployStack();
  edit({ programs: 'oops' });
  expect((await run('secrets', 'rotate', '--yes')).code).toBe(0);
});

test('the signing secret is rotated but never printed, however it is spelled', async () => {
  const { manager, run } = await deployStack(OPTIONAL);
  for (const name of ['signing', 'signing-']) {
    expect((await run('secrets', 'rotate', name, '--yes', '--json')).json()).toEqual({ name, rotated: true });
    expect(await run('secrets', 'show', name)).toMatchObject({ code: 1, stdout: '' });
  }
  expect([manager.value('signing') === KEY, manager.value('karma')]).toEqual([false, KEY]);
});

test('a key that Karma issued is piped in, never generated, and stored once', async () => {
  const { manager, run } = await deployStack(OPTIONAL);
  expect((await run('secrets', 'rotate', 'karma-api', '--yes')).stderr).toContain('Karma issues');
  for (const rotated of [true, false]) {
    pipeIn('issued-by-karma-0123456789\r\n');
    const result = await run('secrets', 'rotate', 'karma-api', '--stdin', '--yes', '--json');
    expect(result.json()).toEqual({ name: 'karma-api', rotated });
  }
  expect(manager.value('karma-api')).toBe('issued-by-karma-0123456789');
  expect(manager.value('karma-api', 'AWSPREVIOUS')).toBe(KEY);
});

test.each([
  ['empty', ''],
  ['short', 'short'],
  ['two lines', 'the first line of it\nand the second'],
  ['not ASCII', 'nyckeln-är-hemlig-och-lång'],
  ['huge', 'x'.repeat(100_000)],
])('a piped value that is %s is refused', async (_, text) => {
  const { manager, run } = await deployStack();
  pipeIn(text);
  expect((await run('secrets', 'rotate', '--stdin', '--yes')).stderr).toContain('Pipe in one line');
  expect(manager.value('karma')).toBe(KEY);
});

test('an unknown secret and a local server are explained', async () => {
  const { run } = await deployStack();
  expect((await run('secrets', 'rotate', 'toast', '--yes')).stderr).toContain('has no secret named toast');
  expect((await cli(await Deployment.start(), 'secrets', 'rotate', '--yes')).stderr).toContain('--key');
});
