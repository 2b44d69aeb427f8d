import { Duration, Stack, Validations } from 'aws-cdk-lib/core';
import type { Metric } from 'aws-cdk-lib/aws-cloudwatch';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { Rule, RuleTargetInput, Schedule, type IEventBus } from 'aws-cdk-lib/aws-events';
import { LambdaFunction } from 'aws-cdk-lib/aws-events-targets';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Function as Lambda, Runtime } from 'aws-cdk-lib/aws-lambda';
import { FilterPattern } from 'aws-cdk-lib/aws-logs';
import type { ISecret } from 'aws-cdk-lib/aws-secretsmanager';
import { Construct } from 'constructs';
import type { Config } from '../../lib/platform/config/config.ts';
import {
  PING,
  PING_EVERY_MINUTES,
  timeoutSecondsOf,
  type FunctionSpec,
} from '../../lib/platform/interface.ts';
import { secretVariable } from '../../lib/platform/runtime/environment.ts';
import { functionCode, type Bundler } from './code.ts';
import { countLines, createLogGroup } from './logs.ts';
import type { DelayQueue } from './queues.ts';
import { tableStatements } from './table.ts';

/** More might not fit Lambda's 4 KB of environment, so they go by their names, which are half as long. */
const MAX_SECRET_ARNS = 10;
const SHORT_SCHEDULE_MINUTES = 5;

/** What the functions of one deployment share. */
export interface Surroundings {
  config: Config;
  bundler: Bundler;
  table: ITable;
  secret: (name: string) => ISecret;
  queue: (name: string) => DelayQueue;
  /** Only if some function publishes events. */
  bus?: IEventBus;
}

/** One row of the route table: a Lambda with its own role, log group and triggers. */
export class RowFunction extends Construct {
  readonly spec: FunctionSpec;
  readonly lambda: Lambda;
  readonly counts: Metric[];

  constructor(scope: Construct, spec: FunctionSpec, surroundings: Surroundings) {
    super(scope, `Function-${spec.name}`);
    const { config, bundler, table } = surroundings;
    const logGroup = createLogGroup(this, 'Logs', config.aws);
    // Lambda's default role may write to every log group in the account.
    const role = new Role(this, 'Role', { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    logGroup.grantWrite(role);

    this.spec = spec;
    this.lambda = new Lambda(this, 'Lambda', {
      description: `Tillpoints ${config.name}: ${spec.name}`,
      code: functionCode(this, spec.entry, config, bundler),
      handler: 'index.handler',
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      memorySize: config.aws.memoryMb,
      reservedConcurrentExecutions: config.aws.reservedConcurrency?.[spec.name],
      timeout: Duration.seconds(timeoutSecondsOf(spec)),
      environment: { TABLE_NAME: table.tableName },
      role,
      logGroup,
    });
    Validations.of(this.lambda).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is pinned to Node 24, the supported release that the tests run on.',
    });
    const events = new Set([...(spec.counts ?? []), ...Object.keys(spec.alarms ?? {})]);
    this.counts = [...events].map((event) =>
      countLines(logGroup, event, FilterPattern.stringValue('$.event', '=', event)),
    );

    this.#grant(surroundings);
    if (spec.sendsEmail && config.email) this.#grantEmail(role, config.email.from);
    this.#addTriggers(surroundings);
  }

  #grant({ table, secret, queue, bus }: Surroundings): void {
    const { spec, lambda } = this;
    const allow = (action: string, arn: string) =>
      lambda.addToRolePolicy(new PolicyStatement({ actions: [action], resources: [arn] }));

    for (const statement of tableStatements(table, spec.table)) lambda.addToRolePolicy(statement);
    const { secrets = [] } = spec;
    for (const name of secrets) {
      const { secretArn, secretName } = secret(name);
      allow('secretsmanager:GetSecretValue', secretArn);
      lambda.addEnvironment(secretVariable(name), secrets.length > MAX_SECRET_ARNS ? secretName : secretArn);
    }
    if (spec.sendsTo) {
      allow('sqs:SendMessage', queue(spec.sendsTo).queue.queueArn);
      lambda.addEnvironment('QUEUE_URL', queue(spec.sendsTo).queue.queueUrl);
    }
    if (spec.publishesEvents && bus) {
      allow('events:PutEvents', bus.eventBusArn);
      lambda.addEnvironment('EVENT_BUS_NAME', bus.eventBusName);
    }
  }

  #grantEmail(role: Role, from: string): void {
    const stack = Stack.of(this);
    role.addToPolicy(
      new PolicyStatement({
        actions: ['ses:SendEmail'],
        resources: ['identity', 'configuration-set'].map((resource) =>
          stack.formatArn({ service: 'ses', resource, resourceName: '*' }),
        ),
        conditions: { StringEquals: { 'ses:FromAddress': from } },
      }),
    );
    Validations.of(role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason:
        'SES may know the sender by address or by any parent domain, with a default configuration set. ' +
        'A condition allows only the configured sender.',
    });
  }

  #addTriggers({ config, queue }: Surroundings): void {
    const { everyMinutes, consumes, keptWarm } = this.spec;
    if (everyMinutes !== undefined) this.#schedule('Schedule', everyMinutes);
    if (consumes) this.lambda.addEventSource(queue(consumes.queue).eventSource);
    // A rule for each function, since a rule takes only five targets.
    if (keptWarm && config.aws.keepWarm)
      this.#schedule('KeepWarm', PING_EVERY_MINUTES, RuleTargetInput.fromObject(PING));
  }

  #schedule(id: string, minutes: number, event?: RuleTargetInput): void {
    // On a short schedule, the next run is a failed one's retry.
    const once =
      minutes <= SHORT_SCHEDULE_MINUTES ? { retryAttempts: 0, maxEventAge: Duration.minutes(1) } : undefined;
    if (once) this.lambda.configureAsyncInvoke(once);
    new Rule(this, id, {
      schedule: Schedule.rate(Duration.minutes(minutes)),
      targets: [new LambdaFunction(this.lambda, { ...once, event })],
    });
  }
}
