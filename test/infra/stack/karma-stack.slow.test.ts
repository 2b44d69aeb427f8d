import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { bundle, bundleEntry } from '../../../infra/bundle.ts';
import { deliver, queuedMessage } from '../../../infra/local/queue.ts';
import { compileConfig } from '../../../lib/interfaces/configuration.ts';
import { rulesDigest } from '../../../lib/platform/config/compile.ts';
import { PING } from '../../../lib/platform/interface.ts';
import { cli, scratchFolder } from '../../support/cli.ts';
import { Deployment } from '../../support/deployment.ts';
import { CHEFS_TABLE, PROGRAM, settings } from '../../support/settings.ts';
import { heavyLibrariesIn, runOnBundles } from './bundles.ts';
import { feeds } from './metric-filters.ts';
import { synth } from './synth.ts';
import { findingsIn } from './validate.ts';

const SIX = ['lookup', 'enroll', 'award', 'account', 'rewards', 'redeem'];

let stack;
beforeAll(async () => {
  stack = await synth(settings());
});

describe('the template', () => {
  test('has six routes, each to its own function, and no other function', () => {
    const integrations = stack.all('ApiGatewayV2::Integration');
    const routes = stack.all('ApiGatewayV2::Route').map(({ RouteKey, Target }) => {
      const integration = integrations.find(({ id }) => id === Target['Fn::Join'][1][1].Ref);
      return [RouteKey, integration.IntegrationUri['Fn::GetAtt'][0], integration.PayloadFormatVersion];
    });
    expect(routes).toEqual(SIX.map((name) => [`POST /loyalty/${name}`, stack.lambda(name).id, '2.0']));
    expect(stack.all('Lambda::Function')).toHaveLength(6);
    const types = Object.values(stack.template.Resources).map(({ Type }) => Type);
    expect(types.filter((type) => /Custom|Route53|Backup/.test(type))).toEqual([]);
  });

  test.each([
    ['lookup', []],
    ['account', []],
    ['rewards', []],
    ['enroll', ['ConditionCheckItem', 'PutItem']],
    ['redeem', ['ConditionCheckItem', 'PutItem', 'UpdateItem']],
  ])('lets %s read, log, and write with %j, and nothing else', (name, writes) => {
    expect(stack.actions(name)).toEqual([
      ...['BatchGetItem', 'GetItem', ...writes].sort().map((action) => `dynamodb:${action}`),
      'logs:CreateLogStream',
      'logs:PutLogEvents',
      'secretsmanager:GetSecretValue',
    ]);
    expect(JSON.stringify(stack.statements(name))).not.toContain('*');
    expect(stack.lambda(name)).toMatchObject({
      Runtime: 'nodejs24.x',
      Architectures: ['arm64'],
      Timeout: 10,
    });
  });

  test('lets award also read history, and use its own queue', () => {
    expect(stack.actions('award')).toEqual([
      ...['BatchGetItem', 'ConditionCheckItem', 'GetItem', 'PutItem', 'Query'].map(
        (action) => `dynamodb:${action}`,
      ),
      'logs:CreateLogStream',
      'logs:PutLogEvents',
      'secretsmanager:GetSecretValue',
      ...[
        'ChangeMessageVisibility',
        'DeleteMessage',
        'GetQueueAttributes',
        'GetQueueUrl',
        'ReceiveMessage',
        'SendMessage',
      ].map((action) => `sqs:${action}`),
    ]);
    expect(JSON.stringify(stack.statements('award'))).not.toContain('*');
  });

  test('gives no role a managed policy', () => {
    expect(stack.all('IAM::Role').map((role) => role.ManagedPolicyArns)).toEqual(SIX.map(() => undefined));
  });

  // A change to any of these replaces live data, the key that Karma holds, or the address that it calls.
  test('keeps the table, the secret and the API under their released ids', () => {
    expect(stack.template.Resources.TillpointsLedger0F5145ED).toMatchObject({
      DeletionPolicy: 'Retain',
      UpdateReplacePolicy: 'Retain',
      Properties: {
        BillingMode: 'PAY_PER_REQUEST',
        DeletionProtectionEnabled: true,
        PointInTimeRecoverySpecification: { PointInTimeRecoveryEnabled: true },
        TimeToLiveSpecification: { AttributeName: 'ttl', Enabled: true },
        KeySchema: [
          { AttributeName: 'pk', KeyType: 'HASH' },
          { AttributeName: 'sk', KeyType: 'RANGE' },
        ],
        GlobalSecondaryIndexes: [
          { IndexName: 'lists', Projection: { ProjectionType: 'INCLUDE', NonKeyAttributes: ['summary'] } },
        ],
      },
    });
    expect(
      stack.all('SecretsManager::Secret').map((secret) => [secret.id, secret.GenerateSecretString]),
    ).toEqual([['TillpointsSecretkarma48BD7F8B', { ExcludePunctuation: true, PasswordLength: 48 }]]);
    expect(stack.all('ApiGatewayV2::Api').map(({ id }) => id)).toEqual(['TillpointsGatewayApi1CAF3403']);
    expect(stack.manifest.artifacts['tillpoints-test'].properties.terminationProtection).toBe(true);
  });

  test("outputs the URLs under Karma's names, and what the command finds a deployment by", () => {
    const { Outputs } = stack.template;
    const names = [
      ...SIX.map((name) => `${name}Url`),
      'secretName',
      'tableName',
      'rulesDigest',
      'version',
      'alarmTopicArn',
    ];
    expect(Object.keys(Outputs)).toEqual(names);
    for (const name of SIX)
      expect(Outputs[`${name}Url`].Value['Fn::Join'][1].at(-1)).toBe(`/loyalty/${name}`);
    expect(Outputs.version.Value).toBe(JSON.parse(readFileSync('package.json', 'utf8')).version);
    expect(Outputs.rulesDigest.Value).toBe(rulesDigest(compileConfig(settings())));
  });

  test('throttles high, and logs access for a limited time without paths or queries', () => {
    const [stage] = stack.all('ApiGatewayV2::Stage');
    expect(stage).toMatchObject({
      StageName: '$default',
      DefaultRouteSettings: { ThrottlingRateLimit: 2_500, ThrottlingBurstLimit: 1_250 },
    });
    expect(JSON.parse(stage.AccessLogSettings.Format)).toMatchObject({ status: '$context.status' });
    expect(stage.AccessLogSettings.Format).not.toMatch(/path|query/i);
    expect(stack.all('Logs::LogGroup').map((group) => group.RetentionInDays)).toEqual(Array(7).fill(90));
  });

  test("refuses to go back to the stack's own table unconfirmed, when aws.tableName is removed", () => {
    expect([stack.switchRefusal(undefined), stack.switchRefusal('own')]).toEqual([undefined, undefined]);
    expect(stack.switchRefusal('restored')).toMatch(/stale or empty.*--parameters ledgerTable=own$/);
  });

  test('keeps a secret that is no longer configured', () => {
    expect(stack.template.Resources.TillpointsSecretkarma48BD7F8B).toMatchObject({
      DeletionPolicy: 'RetainExceptOnCreate',
      UpdateReplacePolicy: 'Retain',
    });
  });

  test('moves the access log under /aws/vendedlogs/, keeps the group that this replaces, and logs why a call failed', () => {
    const [{ AccessLogSettings: settings }] = stack.all('ApiGatewayV2::Stage');
    const group = stack.template.Resources[settings.DestinationArn['Fn::GetAtt'][0]];
    expect(group.UpdateReplacePolicy).toBe('Retain');
    expect(group.Properties.LogGroupName['Fn::Join'][1]).toEqual([
      '/aws/vendedlogs/tillpoints-test/',
      { 'Fn::GetAtt': [stack.all('Logs::QueryDefinition')[0].id, 'QueryDefinitionId'] },
    ]);
    expect(JSON.parse(settings.Format).integrationError).toBe('$context.integrationErrorMessage');
  });

  test('parks awards on a queue that award drains in batches, twice a minute for eight hours', () => {
    const [deadLetters, queue, ...others] = stack.all('SQS::Queue');
    const award = stack.lambda('award');
    expect(others).toEqual([]);
    expect(award.Environment.Variables.QUEUE_URL).toEqual({ Ref: queue.id });
    expect(queue).toMatchObject({
      VisibilityTimeout: 30,
      RedrivePolicy: { deadLetterTargetArn: { 'Fn::GetAtt': [deadLetters.id, 'Arn'] }, maxReceiveCount: 960 },
    });
    expect(stack.all('Lambda::EventSourceMapping')).toMatchObject([
      {
        EventSourceArn: { 'Fn::GetAtt': [queue.id, 'Arn'] },
        FunctionName: { Ref: award.id },
        BatchSize: 10,
        ScalingConfig: { MaximumConcurrency: 4 },
        FunctionResponseTypes: ['ReportBatchItemFailures'],
      },
    ]);
    const queueOf = (alarm) => stack.alarm(alarm).Dimensions[0].Value['Fn::GetAtt'][0];
    expect(['DeadLetters-parked-awards', 'Backlog-parked-awards'].map(queueOf)).toEqual([
      deadLetters.id,
      queue.id,
    ]);
  });

  test('pings each of the six every four minutes, once', () => {
    expect(stack.all('Events::Rule')).toMatchObject(
      SIX.map((name) => ({
        ScheduleExpression: 'rate(4 minutes)',
        Targets: [{ Arn: { 'Fn::GetAtt': [stack.lambda(name).id, 'Arn'] }, Input: JSON.stringify(PING) }],
      })),
    );
    expect(stack.all('Lambda::EventInvokeConfig')).toMatchObject(
      SIX.map(() => ({ MaximumRetryAttempts: 0 })),
    );
  });

  test.each(SIX)('alarms when %s fails a ping, crashes or is throttled, and reserves it nothing', (name) => {
    const { id, LoggingConfig, ReservedConcurrentExecutions } = stack.lambda(name);
    expect(feeds(stack, 'PingFailed', LoggingConfig.LogGroup, { event: 'PingFailed' })).toBe(true);
    for (const [alarm, MetricName] of [
      ['Crashes', 'Errors'],
      ['Throttles', 'Throttles'],
    ]) {
      const [sum, ...parts] = stack.alarm(alarm).Metrics;
      const part = parts.find(({ MetricStat }) => MetricStat.Metric.Dimensions[0].Value.Ref === id);
      expect(part.MetricStat).toMatchObject({ Metric: { MetricName }, Period: 300, Stat: 'Sum' });
      expect(sum.Expression).toContain(part.Id);
    }
    expect(ReservedConcurrentExecutions).toBeUndefined();
  });

  test('alarms on an award that is refused under HTTP 200, unless doctor sent it', async () => {
    const deployment = await Deployment.start();
    await deployment.karma.enroll(7);
    const { LogGroup } = stack.lambda('award').LoggingConfig;
    async function alarms(action) {
      deployment.logs.length = 0;
      await action();
      return deployment.logs.some((line) => feeds(stack, 'AwardRefused', LogGroup, line));
    }
    expect(await alarms(() => deployment.karma.award(7, 100, { loyaltyProgramId: 43 }))).toBe(true);
    expect(await alarms(() => deployment.karma.award(7, 'renamed'))).toBe(true);
    expect(await alarms(() => deployment.karma.award(7, 100))).toBe(false);
    expect(await alarms(() => cli(deployment, 'doctor'))).toBe(false);
  });

  test('says at synthesis that the alarms reach nobody', () => {
    expect(stack.messages()).toMatch(/Alarms reach nobody.*48 hours/);
  });

  test('has these alarms, each of which publishes to the topic', () => {
    const [topic] = stack.all('SNS::Topic');
    const alarms = stack.all('CloudWatch::Alarm');
    const thresholds = {
      ServerErrors: 1,
      KarmaClientErrors: 1,
      Latency: 3_500,
      Throttles: 1,
      Crashes: 1,
      ClientErrors: 25,
      PingFailed: 1,
      AwardRefused: 1,
      AwardNotParked: 1,
      ParkedAwardRefused: 1,
      'DeadLetters-parked-awards': 1,
      'Backlog-parked-awards': 600,
    };
    expect(Object.keys(thresholds).map((name) => stack.alarm(name).Threshold)).toEqual(
      Object.values(thresholds),
    );
    expect(alarms).toHaveLength(Object.keys(thresholds).length);
    expect(stack.alarm('Latency')).toMatchObject({ ExtendedStatistic: 'p99', Period: 300 });
    for (const alarm of alarms) expect(alarm.AlarmActions).toEqual([{ Ref: topic.id }]);
    expect(stack.all('SNS::TopicPolicy')[0].PolicyDocument.Statement).toContainEqual(
      expect.objectContaining({ Effect: 'Allow', Principal: { Service: 'cloudwatch.amazonaws.com' } }),
    );
    expect(stack.all('SNS::Subscription')).toEqual([]);
    expect(stack.all('CloudWatch::Dashboard')).toHaveLength(1);
  });

  test('passes the CloudFormation validator, which would catch a fault', async () => {
    const broken = structuredClone(stack.template);
    broken.Resources[stack.lambda('award').id].Properties.Timeout = 901;
    expect(await findingsIn(stack.template, broken)).toEqual([
      [],
      expect.arrayContaining([expect.stringContaining('901')]),
    ]);
  });

  test('counts duplicate purchases from the log of award', () => {
    expect(stack.all('Logs::MetricFilter')).toContainEqual(
      expect.objectContaining({
        FilterPattern: '{ $.event = "DuplicatePurchase" }',
        LogGroupName: stack.lambda('award').LoggingConfig.LogGroup,
      }),
    );
  });
});

describe('the bundles', () => {
  test("serve a guest's lifecycle, each in a plain Node process", async () => {
    const deployment = await Deployment.start();
    const { manager } = await runOnBundles(deployment, stack);
    const { karma } = deployment;

    const { memberId } = await karma.enroll(7);
    expect(await karma.lookup('card', memberId)).toEqual({ ok: true, memberId, userId: 7 });
    expect(await karma.award(7, 500_000, { purchaseId: 1 })).toMatchObject({ newBalance: 5_100 });
    expect(await karma.redeem(7, CHEFS_TABLE)).toMatchObject({ ok: true, newBalance: 1_100 });
    expect(await karma.account(7)).toMatchObject({ currentBalance: 1_100, tierName: 'Gold' });
    expect((await karma.rewards()).rewards.at(-1)).toMatchObject({ stockRemaining: 19 });

    // A metric filter sees the field only in a line that is JSON as a whole.
    await karma.award(7, 500_000, { purchaseId: 1 });
    expect(JSON.parse(deployment.logs.at(-1).stdout.split('\n')[0]).event).toBe('DuplicatePurchase');

    manager.intercept = () => 'AccessDeniedException';
    expect((await karma.send('rewards', { loyaltyProgramId: PROGRAM })).status).toBeGreaterThanOrEqual(500);
  });

  test("award loads no SQS client until it has to park, and then credits the queue's copy", async () => {
    const deployment = await Deployment.start();
    await deployment.karma.enroll(7);
    const { sent, invoke } = await runOnBundles(deployment, stack);
    const loadedSqs = () =>
      deployment.logs.at(-1).loaded.some((url) => readFileSync(new URL(url), 'utf8').includes('AmazonSQS'));

    expect(await deployment.karma.award(7, 10_000)).toMatchObject({ newBalance: 200 });
    expect(loadedSqs()).toBe(false);
    await invoke('award', PING);
    expect(loadedSqs()).toBe(false);

    const award = deployment.functions.find(({ spec }) => spec.name === 'award');
    const healthy = award.invoke;
    award.invoke = (event) => invoke('award', event, { TABLE_NAME: 'missing' });
    const sale = {
      userId: 7,
      purchaseId: 2,
      purchaseAmountCents: 10_000,
      itemIds: [],
      transactionId: 'parked',
    };
    expect((await deployment.karma.send('award', { loyaltyProgramId: PROGRAM, ...sale })).status).toBe(503);
    expect(loadedSqs()).toBe(true);

    award.invoke = healthy;
    expect(
      await deliver(deployment.functions, queuedMessage('parked-awards', JSON.parse(sent[0].MessageBody))),
    ).toBe(true);
    expect(await deployment.karma.balance(7)).toBe(300);
  });

  const interfacesIn = (entry) => {
    const chunks = Object.values(bundleEntry(entry, scratchFolder()).outputs);
    const sources = chunks.flatMap(({ inputs }) => Object.keys(inputs));
    return [...new Set(sources.flatMap((path) => /(?:^|\/)lib\/interfaces\/([^/]+)/.exec(path)?.[1] ?? []))];
  };

  test.each(SIX)("%s holds no other interface's code", (name) => {
    expect(interfacesIn(name)).toEqual(['karma']);
  });

  test.each(SIX)('%s holds no heavy library that it does not use', (name) => {
    expect(heavyLibrariesIn(stack.bundleFolder(name))).toEqual(name === 'lookup' ? ['phoneMetadata'] : []);
  });

  test('would be caught holding one', () => {
    const folder = scratchFolder();
    const loader = fileURLToPath(new URL('../../../lib/interfaces/configuration.ts', import.meta.url));
    writeFileSync(join(folder, 'heavy.ts'), `export * from ${JSON.stringify(loader)};`);
    bundle(join(folder, 'heavy.ts'), folder);
    expect(heavyLibrariesIn(folder)).toEqual(['fullZod', 'zodLocales', 'yaml', 'phoneMetadata']);
  });
});

test('a wrong configuration gets its message and no stack trace', async () => {
  const { code, stderr } = await synth(settings({ aws: { logRetentionDays: 10 } })).catch((error) => error);
  expect(code).toBe(1);
  expect(stderr).toMatch(/^\S+settings\.yaml:\d+: aws\.logRetentionDays: write one of: 1, 3, 5, [\d, ]+\n$/);
});
