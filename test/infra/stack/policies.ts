import { runSimulation } from '@cloud-copilot/iam-simulate';
import { secretVariable } from '../../../lib/platform/runtime/environment.ts';

const ACCOUNT = '123456789012';
const arn = (service, resource) => `arn:aws:${service}:eu-north-1:${ACCOUNT}:${resource}`;
const PSEUDO = { 'AWS::Partition': 'aws', 'AWS::Region': 'eu-north-1', 'AWS::AccountId': ACCOUNT };

export const tableRequest = (action, table, index) => ({
  action: `dynamodb:${action}`,
  resource: arn('dynamodb', `table/${table}${index ? `/index/${index}` : ''}`),
});

/** How IAM sees a call to DynamoDB: a transaction is authorised by what it holds. */
function requestsOf({ command, input }) {
  if (input.TransactItems) {
    return input.TransactItems.flatMap(Object.entries).map(([verb, { TableName }]) =>
      tableRequest(`${verb}Item`, TableName),
    );
  }
  const tables = input.RequestItems ? Object.keys(input.RequestItems) : [input.TableName];
  return tables.map((table) => tableRequest(command, table, input.IndexName));
}

/** A stack's roles, as they would be with its table under the deployment's name. */
export class Policies {
  constructor(stack, tableName) {
    Object.assign(this, { stack, tableName });
  }

  #arnOf(id) {
    return (
      {
        'AWS::DynamoDB::Table': arn('dynamodb', `table/${this.tableName}`),
        'AWS::SecretsManager::Secret': arn('secretsmanager', `secret:${id}-AbCdEf`),
        'AWS::Events::EventBus': arn('events', `event-bus/${id}`),
        'AWS::SQS::Queue': arn('sqs', id),
        'AWS::Logs::LogGroup': arn('logs', `log-group:${id}:*`),
      }[this.stack.template.Resources[id].Type] ?? arn('unknown', id)
    );
  }

  #resolve(template) {
    return JSON.parse(JSON.stringify(template), (_, value) => {
      if (value?.Ref) return PSEUDO[value.Ref] ?? this.#arnOf(value.Ref);
      if (value?.['Fn::GetAtt']) return this.#arnOf(value['Fn::GetAtt'][0]);
      return value?.['Fn::Join'] ? value['Fn::Join'][1].join(value['Fn::Join'][0]) : value;
    });
  }

  /** A call to whatever the function's environment names under that variable. */
  #via(name, variable, action) {
    return { action, resource: this.#resolve(this.stack.lambda(name).Environment.Variables[variable]) };
  }

  secretRequest(name, secret) {
    return this.#via(name, secretVariable(secret), 'secretsmanager:GetSecretValue');
  }

  queueRequest(name) {
    return this.#via(name, 'QUEUE_URL', 'sqs:SendMessage');
  }

  busRequest(name) {
    return this.#via(name, 'EVENT_BUS_NAME', 'events:PutEvents');
  }

  mailRequest(from) {
    const resource = arn('ses', `identity/${from.split('@')[1]}`);
    return { action: 'ses:SendEmail', resource, context: { 'ses:FromAddress': from } };
  }

  async allows(name, { action, resource, context = {} }) {
    const policy = { Version: '2012-10-17', Statement: this.#resolve(this.stack.statements(name)) };
    const result = await runSimulation(
      {
        request: {
          principal: `arn:aws:iam::${ACCOUNT}:role/${name}`,
          action,
          resource: { resource, accountId: ACCOUNT },
          contextVariables: context,
        },
        identityPolicies: [{ name, policy }],
        serviceControlPolicies: [],
        resourceControlPolicies: [],
      },
      {},
    );
    if (result.resultType === 'error') throw new Error(`${action}: ${JSON.stringify(result.errors)}`);
    return result.overallResult === 'Allowed';
  }

  /** Those of `requests`, which are `[function, request]`, that IAM would deny. */
  async denied(requests) {
    const denied = [];
    for (const [name, request] of new Map(requests.map((pair) => [JSON.stringify(pair), pair])).values()) {
      if (!(await this.allows(name, request)))
        denied.push(`${name}: ${request.action} on ${request.resource}`);
    }
    return denied;
  }

  /** Notes what each function asks of AWS from now on. They must be called one at a time. */
  record(deployment) {
    const requests = [];
    const { secrets } = deployment;
    let running;
    const noting = (method) => (secret, test) => {
      requests.push([running, this.secretRequest(running, secret)]);
      return secrets[method](secret, test);
    };
    deployment.secrets = { current: noting('current'), accepts: noting('accepts') };
    deployment.functions = deployment.functions.map(({ spec, invoke }) => ({
      spec,
      invoke: async (event) => {
        const name = (running = spec.name);
        const { mails, queued, events, config } = deployment;
        const before = {
          calls: deployment.calls.length,
          mails: mails.length,
          queued: queued.length,
          events: events.length,
        };
        const result = await invoke(event);
        const made = [
          ...deployment.calls.slice(before.calls).flatMap(requestsOf),
          ...mails.slice(before.mails).map(() => this.mailRequest(config.email.from)),
          ...queued.slice(before.queued).map(() => this.queueRequest(name)),
          ...events.slice(before.events).map(() => this.busRequest(name)),
        ];
        requests.push(...made.map((request) => [name, request]));
        return result;
      },
    }));
    return requests;
  }
}
