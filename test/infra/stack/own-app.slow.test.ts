import { checkConfig } from '../../../lib/interfaces/configuration.ts';
import { PROGRAM, settings } from '../../support/settings.ts';
import { synth } from './synth.ts';
import { findingsIn } from './validate.ts';

const CERTIFICATE = 'arn:aws:acm:eu-north-1:123456789012:certificate/1234';
const RESTORED = 'ledger-restored';
const apps = Array.from({ length: 20 }, (_, index) => ({
  id: String(index).padStart(64, 'a'),
  programs: [PROGRAM],
  scopes: ['points_read'],
}));

describe("in someone's own app, with the rarer settings", () => {
  let stack;
  beforeAll(async () => {
    const rarer = {
      karma: { auth: { mode: 'none', allowedIps: ['203.0.113.7'] } },
      pointsApi: { apps },
      aws: {
        domain: { name: 'loyalty.example.com', certificateArn: CERTIFICATE },
        tableName: RESTORED,
        keepWarm: false,
        backup: {},
      },
    };
    stack = await synth(settings(rarer), 'own-app.ts');
  });

  test('a domain with its own certificate leaves DNS to the operator, and no key means no secret', () => {
    expect(stack.all('ApiGatewayV2::DomainName')[0].DomainNameConfigurations[0].CertificateArn).toBe(
      CERTIFICATE,
    );
    expect(stack.template.Outputs).toHaveProperty('domainTarget');
    for (const type of ['Route53::RecordSet', 'CertificateManager::Certificate'])
      expect(stack.all(type)).toEqual([]);
    expect(stack.all('SecretsManager::Secret').filter(({ id }) => id.includes('karma'))).toEqual([]);
  });

  test("aws.tableName keeps the stack's own table, protected, and names it in an output", () => {
    const [own] = stack.all('DynamoDB::Table');
    expect(stack.template.Resources[own.id]).toMatchObject({
      DeletionPolicy: 'Retain',
      Properties: { DeletionProtectionEnabled: true },
    });
    // A name would replace it.
    expect(own.TableName).toBeUndefined();
    expect(stack.template.Outputs).toMatchObject({
      tableName: { Value: RESTORED },
      ownTableName: { Value: { Ref: own.id } },
    });
  });

  test("everything else uses the named table, and so does a grant on the construct's `table`", () => {
    const [own] = stack.all('DynamoDB::Table');
    const { [own.id]: _, ...others } = stack.template.Resources;
    expect(JSON.stringify(others)).not.toContain(own.id);
    for (const { Environment } of stack.all('Lambda::Function'))
      expect(Environment.Variables.TABLE_NAME).toBe(RESTORED);
    const reader = stack.all('IAM::Policy').find(({ id }) => id.startsWith('Reader'));
    for (const user of [reader, stack.statements('award'), stack.all('Backup::BackupSelection')]) {
      expect(JSON.stringify(user)).toContain(`:table/${RESTORED}"`);
    }
  });

  test('a deploy that would switch to it must be confirmed', () => {
    expect(stack.switchRefusal(undefined)).toBeUndefined();
    expect(stack.switchRefusal(RESTORED)).toBeUndefined();
    for (const before of ['own', 'restored-earlier']) {
      expect(stack.switchRefusal(before)).toContain(`--parameters ledgerTable=${RESTORED}`);
    }
  });

  test('without keepWarm there is no ping, and no alarm on one', () => {
    expect(stack.all('Events::Rule')).toEqual([]);
    expect(stack.alarm('PingFailed')).toBeUndefined();
  });

  test("twenty apps with the longest ids fit Lambda's 4 KB, however long a name CloudFormation makes", () => {
    const { Variables } = stack.lambda('points-api').Environment;
    const longest = (value) => {
      const secret = /"Ref":"(\w*Secret\w*)"/.exec(JSON.stringify(value))?.[1];
      if (!secret) return 'x'.repeat(255);
      const name = `${secret}-123456789012`;
      return value.Ref ? `arn:aws:secretsmanager:ap-southeast-2:123456789012:secret:${name}-AbCdEf` : name;
    };
    const resolved = Object.entries(Variables).map(([name, value]) => [name, longest(value)]);
    expect(resolved).toHaveLength(apps.length + 2);
    expect(JSON.stringify(Object.fromEntries(resolved)).length).toBeLessThan(4_096);
  });

  test('the template passes the CloudFormation validator', async () => {
    expect(await findingsIn(stack.template)).toEqual([[]]);
  });
});

test.each([
  [{ account: '012345678901' }, "aws.account: is 012345678901, but the stack's env names no account"],
  [
    { reservedConcurrency: { card: 2 } },
    'aws.reservedConcurrency.card: there is no such function; use one of lookup',
  ],
])('synthesis refuses %j', async (aws, message) => {
  await expect(synth(settings({ aws }), 'own-app.ts')).rejects.toMatchObject({
    stderr: expect.stringContaining(message),
  });
});

test.each([
  [{ account: 12345678901 }, 'in quotes if they start with 0'],
  [{ region: 'Stockholm' }, 'such as eu-north-1'],
  [{ tableName: 'arn:aws:dynamodb:eu-north-1:123456789012:table/t' }, 'not its ARN'],
  [{ tableName: 'own' }, 'leave this key out'],
  [{ silenceHours: 169 }, 'at most 168'],
])('the aws section refuses %j', (aws, message) => {
  expect(checkConfig(settings({ aws })).problems).toMatchObject([
    { message: expect.stringContaining(message) },
  ]);
});
