import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import { closeAfterThisFile } from '../support/cleanup.ts';
import { regionOf, tag } from '../support/cloudformation.ts';

export const TOPIC = 'arn:aws:sns:us-east-1:123456789012:alarms';

const failure = (status, type) => ({ status, type, body: JSON.stringify({ __type: type, message: type }) });

/** What `doctor` asks of SNS, CloudWatch, Lambda, SES and DynamoDB, on loopback. It starts as a healthy account. */
export class AccountStandIn {
  concurrency = 1_000;
  /** By address: whether it is confirmed. */
  subscriptions = { 'owner@example.com': true };
  firing = [];
  ses = { SendingEnabled: true, ProductionAccessEnabled: true, EnforcementStatus: 'HEALTHY' };
  /** By identity: whether it is verified. */
  identities = { 'example.com': true };
  isTableReady = true;
  deniesEverything = false;
  regions = new Set();

  static async start() {
    const account = new AccountStandIn();
    const server = createServer(async (request, response) => {
      account.regions.add(regionOf(request.headers));
      const { status = 200, type, body } = account.#answer(request, await text(request));
      response.writeHead(status, type && { 'x-amzn-errortype': type });
      response.end(typeof body === 'string' ? body : JSON.stringify(body));
    });
    closeAfterThisFile(server.listen(0, '127.0.0.1'));
    await once(server, 'listening');
    account.endpoint = `http://127.0.0.1:${server.address().port}`;
    return account;
  }

  #answer({ url, headers }, body) {
    if (body.includes('Action=ListSubscriptionsByTopic'))
      return this.#subscriptionsPage(new URLSearchParams(body));
    if (this.deniesEverything) return failure(403, 'AccessDeniedException');
    if (url.includes('account-settings')) {
      return { body: { AccountLimit: { UnreservedConcurrentExecutions: this.concurrency } } };
    }
    if (url === '/v2/email/account') return { body: this.ses };
    if (url.startsWith('/v2/email/identities/')) {
      const isVerified = this.identities[decodeURIComponent(url.split('/').at(-1))];
      return isVerified === undefined
        ? failure(404, 'NotFoundException')
        : { body: { VerifiedForSendingStatus: isVerified } };
    }
    const action = headers['x-amz-target']?.split('.').at(-1);
    if (action !== 'DescribeAlarms') return { body: this.#table() };
    const { ActionPrefix, StateValue } = JSON.parse(body);
    return { body: { MetricAlarms: ActionPrefix === TOPIC && StateValue === 'ALARM' ? this.firing : [] } };
  }

  /** The three descriptions in one. */
  #table() {
    const status = this.isTableReady ? 'ENABLED' : 'DISABLED';
    return {
      Table: {
        GlobalSecondaryIndexes: this.isTableReady ? [{ IndexName: 'lists' }] : [],
        DeletionProtectionEnabled: this.isTableReady,
      },
      TimeToLiveDescription: { TimeToLiveStatus: status },
      ContinuousBackupsDescription: { PointInTimeRecoveryDescription: { PointInTimeRecoveryStatus: status } },
    };
  }

  /** One subscription to a page. */
  #subscriptionsPage(query) {
    if (this.deniesEverything || query.get('TopicArn') !== TOPIC) {
      const error = tag('Code', 'AuthorizationError') + tag('Message', 'Not authorized');
      return { status: 403, body: tag('ErrorResponse', tag('Error', error)) };
    }
    const at = Number(query.get('NextToken'));
    const [first, ...rest] = Object.entries(this.subscriptions).slice(at);
    const member =
      first &&
      tag(
        'member',
        tag('Endpoint', first[0]) + tag('SubscriptionArn', first[1] ? `${TOPIC}:1` : 'PendingConfirmation'),
      );
    const result = tag('Subscriptions', member ?? '') + (rest.length > 0 ? tag('NextToken', at + 1) : '');
    return { body: tag('ListSubscriptionsByTopicResponse', tag('ListSubscriptionsByTopicResult', result)) };
  }
}
