import { createHmac } from 'node:crypto';
import { deliver, queuedMessage } from '../../../infra/local/queue.ts';
import { compileConfig } from '../../../lib/interfaces/configuration.ts';
import { INTERFACES } from '../../../lib/interfaces/index.ts';
import { functionsFor } from '../../../lib/interfaces/route-table.ts';
import { id } from '../../../lib/platform/config/fields.ts';
import { DOCTOR_USER_AGENT } from '../../../lib/platform/http/doctor-agent.ts';
import { withKarma } from '../../interfaces/karma-events/stand-in.ts';
import { customersClient } from '../../support/customers-client.ts';
import { Deployment } from '../../support/deployment.ts';
import { pointsClient } from '../../support/points-client.ts';
import { KEY, program, PROGRAM, settings } from '../../support/settings.ts';
import { serveStandIn } from '../../support/stand-in.ts';
import { ACCEPTED, checkOf, toastSection, toastTill } from '../../support/toast-till.ts';
import { cartOf, voucherTill } from '../../support/voucher-till.ts';
import { filesLoadedAtStart, heavyLibrariesIn, runOnBundles } from './bundles.ts';
import { requestFeeds } from './metric-filters.ts';
import { Policies, tableRequest } from './policies.ts';
import { synth } from './synth.ts';
import { findingsIn } from './validate.ts';
import { walkEveryInterface } from './walk.ts';

const EVERYTHING = {
  program: {
    expiry: { months: 12 },
    birthday: { points: 50 },
    link: { rewardId: 900 },
    rewards: program().rewards.map((reward) => ({ ...reward, code: true })),
  },
  karmaVouchers: { program: PROGRAM },
  karmaEvents: { graceSeconds: 120, apiUrl: await serveStandIn(() => ({ status: 503, type: 'text/plain' })) },
  toast: toastSection(),
  pointsApi: { apps: [{ id: 'webshop', programs: [PROGRAM], scopes: ['points_write'] }] },
  customersApi: { program: PROGRAM },
  card: { program: PROGRAM },
  console: {},
  messages: {},
  events: {},
  email: { from: 'club@example.com' },
  aws: {
    alarmEmail: 'owner@example.com',
    domain: { name: 'Loyalty.Example.com', hostedZoneId: 'Z123' },
    logRetentionDays: 14,
    memoryMb: 512,
    throttle: { perSecond: 9_000 },
    account: 123456789012,
    region: 'eu-north-1',
    backup: { keepDays: 400 },
    silenceHours: 36,
    reservedConcurrency: { card: 3 },
  },
};
const specs = functionsFor(compileConfig(settings(EVERYTHING)));

let stack;
beforeAll(async () => {
  stack = await synth(settings(EVERYTHING));
});

describe('with every interface on, the template', () => {
  test('has the routes and functions of the route table, and nothing to look up', () => {
    expect(stack.all('ApiGatewayV2::Route').map(({ RouteKey }) => RouteKey)).toEqual(
      specs.flatMap(({ routes = [] }) => routes.map(({ method, path }) => `${method} ${path}`)),
    );
    expect(stack.all('Lambda::Function')).toHaveLength(specs.length);
    expect(stack.all('Lambda::Permission')).toHaveLength(
      stack.all('ApiGatewayV2::Route').length +
        specs.filter((spec) => spec.everyMinutes || spec.keptWarm).length,
    );
    expect(stack.manifest.missing).toBeUndefined();
    expect(stack.stderr).toBe('');
    expect(stack.messages()).not.toContain('Alarms reach nobody');
  });

  test('leaves no interface out of these tests', () => {
    const config = compileConfig(settings(EVERYTHING));
    const off = INTERFACES.filter(({ functions }) => functions(config).length === 0);
    expect(off.map(({ sections }) => Object.keys(sections(id)))).toEqual([]);
  });

  test('passes the CloudFormation validator', async () => {
    expect(await findingsIn(stack.template)).toEqual([[]]);
    // A limit that the validator does not know.
    for (const { FilterPattern } of stack.all('Logs::MetricFilter'))
      expect(FilterPattern.length).toBeLessThanOrEqual(1_024);
  });

  test('can only be deployed to the account and region that the file names', () => {
    expect(stack.manifest.artifacts['tillpoints-test'].environment).toBe('aws://123456789012/eu-north-1');
  });

  test('backs the table up daily, into a vault that outlives the stack', () => {
    const [vault] = stack.all('Backup::BackupVault');
    expect(stack.template.Resources[vault.id].DeletionPolicy).toBe('RetainExceptOnCreate');
    expect(stack.all('Backup::BackupPlan')[0].BackupPlan.BackupPlanRule).toMatchObject([
      { ScheduleExpression: 'cron(0 3 * * ? *)', Lifecycle: { DeleteAfterDays: 400 } },
    ]);
    expect(stack.all('Backup::BackupSelection')[0].BackupSelection.Resources).toEqual([
      { 'Fn::GetAtt': ['TillpointsLedger0F5145ED', 'Arn'] },
    ]);
    expect(stack.alarm('Failed-backup').Dimensions[0].Value['Fn::GetAtt'][0]).toBe(vault.id);
  });

  test('throttles the pages low and nothing else, and reserves concurrency only where asked', () => {
    const [stage] = stack.all('ApiGatewayV2::Stage');
    const pages = stack
      .all('ApiGatewayV2::Route')
      .filter(({ RouteKey }) => / \/(card|console|messages|not-me)/.test(RouteKey));
    const low = { ThrottlingRateLimit: 10, ThrottlingBurstLimit: 20 };
    expect(stage.RouteSettings).toEqual(Object.fromEntries(pages.map(({ RouteKey }) => [RouteKey, low])));
    expect(stack.template.Resources[stage.id].DependsOn).toEqual(
      expect.arrayContaining(pages.map((route) => route.id)),
    );
    const reserved = specs.map(({ name }) => [name, stack.lambda(name).ReservedConcurrentExecutions]);
    expect(reserved.filter(([, count]) => count !== undefined)).toEqual([['card', 3]]);
  });

  test.each([
    ['POST /loyalty/award', 200, 'till', ['Latency', 'Silence']],
    ['POST /loyalty/award', 401, 'till', ['KarmaClientErrors', 'Latency', 'Silence']],
    ['POST /loyalty/award', 401, DOCTOR_USER_AGENT, ['Latency']],
    ['POST /loyalty/redeem', 503, 'till', ['ServerErrors', 'Latency']],
    ['POST /karma/vouchers/commit', 401, 'till', ['KarmaClientErrors', 'Latency']],
    ['POST /toast', 500, 'till', ['ServerErrors', 'Latency']],
    ['POST /webhook/pos', 503, 'till', ['ServerErrors', 'Latency']],
    ['GET /console/{proxy+}', 200, 'browser', []],
    ['POST /card/{proxy+}', 503, 'browser', ['OtherServerErrors']],
    ['POST /api/v1/auth/member/{proxy+}', 503, 'app', ['OtherServerErrors']],
    ['POST /karma/events', 503, 'karma', ['OtherServerErrors']],
  ])('counts %s with status %d from %s towards %j', (routeKey, status, agent, expected) => {
    const alarms = ['ServerErrors', 'KarmaClientErrors', 'Latency', 'Silence', 'OtherServerErrors'];
    expect(alarms.filter((alarm) => requestFeeds(stack, alarm, routeKey, status, agent))).toEqual(expected);
  });

  test('alarms when no award has come for the hours given', () => {
    expect(stack.alarm('Silence')).toMatchObject({
      Period: 3_600,
      EvaluationPeriods: 36,
      ComparisonOperator: 'LessThanThreshold',
      Threshold: 1,
      TreatMissingData: 'breaching',
    });
  });

  test('alarms on bounces and complaints well before SES would pause the account', () => {
    expect(['EmailBounces', 'EmailComplaints'].map(stack.alarm)).toMatchObject([
      { Namespace: 'AWS/SES', MetricName: 'Reputation.BounceRate', Threshold: 0.05 },
      { Namespace: 'AWS/SES', MetricName: 'Reputation.ComplaintRate', Threshold: 0.001 },
    ]);
  });

  test.each(specs)("gives $name its row's grants and no more", ({ name, table, secrets = [], ...spec }) => {
    const actions = (service) => stack.actions(name).filter((action) => action.startsWith(service));
    const resources = (action) =>
      stack
        .statements(name)
        .flatMap(({ Action, Resource }) => ([Action].flat().includes(action) ? Resource : []));
    expect(actions('dynamodb:')).toEqual(table.map((action) => `dynamodb:${action}`).sort());
    expect(JSON.stringify(resources('dynamodb:Query')).includes('/index/lists')).toBe(
      table.includes('Query'),
    );
    expect(resources('secretsmanager:GetSecretValue')).toHaveLength(secrets.length);
    expect(actions('ses:')).toEqual(spec.sendsEmail ? ['ses:SendEmail'] : []);
    expect(resources('events:PutEvents')).toEqual(
      spec.publishesEvents ? [{ 'Fn::GetAtt': [stack.all('Events::EventBus')[0].id, 'Arn'] }] : [],
    );
    expect(stack.lambda(name).Environment.Variables.PUBLIC_URL).toBe(
      spec.needsUrl ? 'https://loyalty.example.com' : undefined,
    );
    expect(actions('sqs:Send')).toEqual(spec.sendsTo ? ['sqs:SendMessage'] : []);
    expect(stack.lambda(name)).toMatchObject({ Timeout: spec.timeoutSeconds ?? 10, MemorySize: 512 });
  });

  // Under a new id a secret gets a new value.
  test('keeps the table and every secret under their released ids', () => {
    expect(stack.all('DynamoDB::Table').map(({ id }) => id)).toEqual(['TillpointsLedger0F5145ED']);
    expect(
      stack
        .all('SecretsManager::Secret')
        .map(({ id }) => id)
        .sort(),
    ).toEqual([
      'TillpointsSecretcustomersapi1F33055F',
      'TillpointsSecretkarma48BD7F8B',
      'TillpointsSecretkarmaapi13E49D5F',
      'TillpointsSecretkarmawebhookC8194C0B',
      'TillpointsSecretpointsapiwebshopC4A6667A',
      'TillpointsSecretsigningE4B08916',
      'TillpointsSecrettoast79C7D311',
    ]);
  });

  test('sends email only from the configured address', () => {
    const { Condition } = stack.statements('card').find(({ Action }) => Action === 'ses:SendEmail');
    expect(Condition).toEqual({ StringEquals: { 'ses:FromAddress': 'club@example.com' } });
  });

  test('delays queued events, and alarms on those that keep failing', () => {
    const [deadLetters, queue] = stack.all('SQS::Queue').filter(({ id }) => id.includes('karmaevents'));
    expect(queue).toMatchObject({
      DelaySeconds: 120,
      VisibilityTimeout: 6 * stack.lambda('karma-worker').Timeout,
      RedrivePolicy: { deadLetterTargetArn: { 'Fn::GetAtt': [deadLetters.id, 'Arn'] }, maxReceiveCount: 20 },
    });
    expect(stack.lambda('karma-webhook').Environment.Variables.QUEUE_URL).toEqual({ Ref: queue.id });
    expect(
      stack.all('Lambda::EventSourceMapping').filter(({ id }) => id.includes('karmaworker')),
    ).toMatchObject([
      {
        EventSourceArn: { 'Fn::GetAtt': [queue.id, 'Arn'] },
        FunctionName: { Ref: stack.lambda('karma-worker').id },
        FunctionResponseTypes: ['ReportBatchItemFailures'],
      },
    ]);
    const alarm = stack.alarm('DeadLetters-karma-events');
    expect(alarm.Dimensions[0].Value).toEqual({ 'Fn::GetAtt': [deadLetters.id, 'QueueName'] });
  });

  test('schedules the sweep, and alarms when it fails', () => {
    const { id } = stack.lambda('sweep');
    expect(stack.all('Events::Rule').filter((rule) => rule.id.includes('sweep'))).toMatchObject([
      { ScheduleExpression: 'rate(1 hour)', Targets: [{ Arn: { 'Fn::GetAtt': [id, 'Arn'] } }] },
    ]);
    const alarm = stack.alarm('Failed-sweep');
    expect(alarm.MetricName).toBe('Errors');
    expect(alarm.Dimensions[0].Value).toEqual({ Ref: id });
  });

  test.each(specs.filter((spec) => spec.everyMinutes))(
    'retries $name, or forgives it one failure, by how often it runs',
    ({ name, everyMinutes }) => {
      const noRetries = stack
        .all('Lambda::EventInvokeConfig')
        .find(({ FunctionName }) => FunctionName.Ref === stack.lambda(name).id);
      expect([noRetries?.MaximumRetryAttempts, stack.alarm(`Failed-${name}`).Threshold]).toEqual(
        { 1: [0, 3], 5: [0, 1] }[everyMinutes] ?? [undefined, 1],
      );
    },
  );

  test('follows the aws section', () => {
    expect(stack.all('SNS::Subscription')).toMatchObject([
      { Protocol: 'email', Endpoint: 'owner@example.com' },
    ]);
    expect(new Set(stack.all('Logs::LogGroup').map((group) => group.RetentionInDays))).toEqual(new Set([14]));
    expect(stack.all('ApiGatewayV2::Stage')[0].DefaultRouteSettings.ThrottlingRateLimit).toBe(9_000);
    expect(stack.all('CertificateManager::Certificate')).toMatchObject([
      { DomainValidationOptions: [{ DomainName: 'loyalty.example.com', HostedZoneId: 'Z123' }] },
    ]);
    expect(stack.all('Route53::RecordSet')).toMatchObject([
      { Name: 'loyalty.example.com.', HostedZoneId: 'Z123' },
    ]);
    expect(stack.all('ApiGatewayV2::ApiMapping')).toHaveLength(1);
    expect(stack.template.Outputs).toMatchObject({
      awardUrl: { Value: 'https://loyalty.example.com/loyalty/award' },
      pointsApiUrl: { Value: 'https://loyalty.example.com/api/v1/loyalty/points' },
      pointsApiWebshopSecretName: expect.anything(),
    });
  });
});

describe("IAM's simulator, given the synthesized policies", () => {
  let policies, recorded;
  beforeAll(async () => {
    const karma = await withKarma(EVERYTHING);
    policies = new Policies(stack, karma.app.tableName);
    recorded = policies.record(karma.app);
    await walkEveryInterface(karma);
  });

  test('allows every call of a walk through all the interfaces', async () => {
    expect(await policies.denied(recorded)).toEqual([]);
  });

  test.each(specs)(
    'was shown the calls of $name, and a write if it may write',
    ({ name, table, sendsEmail }) => {
      const actions = recorded.filter(([caller]) => caller === name).map(([, { action }]) => action);
      expect(actions).not.toEqual([]);
      expect(actions.includes('dynamodb:PutItem')).toBe(table.includes('PutItem'));
      if (sendsEmail) expect(actions).toContain('ses:SendEmail');
    },
  );

  // A call that its function's row does not name fails any test's file, so this covers every test's calls.
  test('allows all that the rows of the route table name', async () => {
    const named = specs.flatMap(({ name, table, secrets = [], sendsTo, sendsEmail, publishesEvents }) =>
      [
        ...table.map((action) => tableRequest(action, policies.tableName)),
        ...(table.includes('Query') ? [tableRequest('Query', policies.tableName, 'lists')] : []),
        ...secrets.map((secret) => policies.secretRequest(name, secret)),
        ...(sendsTo ? [policies.queueRequest(name)] : []),
        ...(sendsEmail ? [policies.mailRequest(EVERYTHING.email.from)] : []),
        ...(publishesEvents ? [policies.busRequest(name)] : []),
      ].map((request) => [name, request]),
    );
    expect(await policies.denied(named)).toEqual([]);
  });

  test('denies another action, table, secret, queue or sender, and a write whose grant is missing', async () => {
    const foreign = [
      ['lookup', tableRequest('PutItem', policies.tableName)],
      ['console', tableRequest('Scan', policies.tableName)],
      ['award', tableRequest('PutItem', 'another')],
      ['award', policies.secretRequest('toast', 'toast')],
      ['award', policies.queueRequest('karma-webhook')],
      ['card', policies.mailRequest('other@example.com')],
    ];
    expect(await policies.denied(foreign)).toHaveLength(foreign.length);

    const statements = (name) =>
      JSON.parse(
        JSON.stringify(stack.statements(name)).replace('dynamodb:UpdateItem', 'dynamodb:DescribeTable'),
      );
    const weakened = new Policies({ ...stack, statements }, policies.tableName);
    expect(await weakened.denied(recorded)).toContainEqual(
      expect.stringMatching(/^redeem: dynamodb:UpdateItem/),
    );
  });
});

describe("the optional interfaces' bundles, each in a plain Node process", () => {
  let deployment, sent, number;
  beforeAll(async () => {
    deployment = await Deployment.start(EVERYTHING);
    await deployment.karma.enroll(7);
    number = (await deployment.items()).find((item) => item.karmaUsers).number;
    ({ sent } = await runOnBundles(deployment, stack));
  });

  test('toast books a check', async () => {
    const paid = checkOf(50);
    expect(await toastTill(deployment).accrue(String(number), paid)).toMatchObject(ACCEPTED);
  });

  test('the voucher provider looks a code up', async () => {
    const { error } = await voucherTill(deployment).check('3333-3333-3333', cartOf());
    expect(error.code).toBe('VOUCHER_NOT_FOUND');
  });

  test('the customers API finds a member', async () => {
    expect((await customersClient(deployment).lookUp({ code: number })).status).toBe(200);
  });

  test('the points API sends a code through SES', async () => {
    await pointsClient(deployment, { appId: 'webshop' }).requestOtp('guest@example.com');
    expect(sent.at(-1)).toMatchObject({ FromEmailAddress: 'club@example.com' });
  });

  test.each(['/card', '/console'])('%s shows its form', async (path) => {
    expect((await deployment.request('GET', path)).text).toContain('<form');
  });

  test('the webhook queues an event, which the worker hands back while Karma is down', async () => {
    const body = JSON.stringify({ id: 'e1', event: 'tab.member_added', data: { tabId: 't1', userId: 7 } });
    const headers = { 'X-Webhook-Signature': createHmac('sha256', KEY).update(body).digest('hex') };
    await deployment.request('POST', '/karma/events', { headers, body });
    const message = queuedMessage('karma-events', JSON.parse(sent.at(-1).MessageBody));
    expect(message.body).toContain('"tabId":"t1"');
    expect(await deliver(deployment.functions, message)).toBe(false);
  });

  test.each([
    ['sweep', { finished: true }],
    ['birthdays', { finished: true }],
    ['messages', {}],
    ['events', {}],
  ])('the %s job runs, and leaves nothing undone', async (name, result) => {
    expect(await deployment.invoke(name)).toMatchObject({ ...result, failed: [] });
  });

  test('only those that read phones hold numbering plans, and none holds another heavy library', () => {
    const found = specs.flatMap(({ name }) =>
      heavyLibrariesIn(stack.bundleFolder(name)).map((library) => `${name}: ${library}`),
    );
    const readers = ['lookup', 'toast', 'points-api', 'console'];
    const forOffers = ['console: fullZod', 'console: zodLocales'];
    expect(found.sort()).toEqual([...readers.map((name) => `${name}: phoneMetadata`), ...forOffers].sort());
  });

  test("the console starts without the file's schema, which only saving an offer needs", () => {
    const folder = stack.bundleFolder('console');
    expect(heavyLibrariesIn(folder, filesLoadedAtStart(folder))).not.toContain('fullZod');
  });
});
