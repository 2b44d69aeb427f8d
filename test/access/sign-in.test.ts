import { byNumber } from '../../lib/domain/members/identifiers.ts';
import { pointsApiHandler } from '../../lib/interfaces/points-api/handler.ts';
import { erase } from '../../lib/ledger/members/privacy.ts';
import { removeIdentifiers } from '../../lib/ledger/members/profile.ts';
import { Deployment } from '../support/deployment.ts';
import { loseReplies } from '../support/faults.ts';
import { codeSentTo } from '../support/mailbox.ts';
import { APP, pointsClient } from '../support/points-client.ts';
import { COFFEE, KEY, PROGRAM } from '../support/settings.ts';

const MINUTE = 60_000;
const STAFF = { programId: PROGRAM, source: 'cli' };

let deployment, shop;
let guests = 0;
beforeAll(async () => {
  deployment = await Deployment.start({ pointsApi: { apps: [APP, { ...APP, id: 'other' }] } });
  shop = pointsClient(deployment);
});
afterEach(() => void (deployment.intercept = undefined));

async function newMember() {
  const email = `guest${++guests}@example.com`;
  return { email, number: (await shop.earn({ email, purchase_amount: 800 })).body.data.member_id };
}

async function newCode(email) {
  expect((await shop.requestOtp(email)).status).toBe(200);
  return codeSentTo(deployment, email);
}

const verify = async (email, code, client = shop) => (await client.verifyOtp(email, code)).status;
const otherThan = (code, step = 1) => String((Number(code) + step) % 1e6).padStart(6, '0');

describe('a code', () => {
  test('works once, however it is spaced, and is neither stored nor logged', async () => {
    const { email, number } = await newMember();
    const code = await newCode(email);
    const stored = (await deployment.items()).filter(({ sk }) => sk === 'SIGNIN' || sk === 'SOURCE');
    expect(stored.map(({ ttl }) => ttl > deployment.now / 1000)).toEqual([true, true]);
    expect(JSON.stringify([stored, deployment.logs])).not.toMatch(new RegExp(`\\b${code}\\b|@example`));

    const spaced = `${code.slice(0, 3)} ${code.slice(3)}`;
    const responses = await Promise.all([1, 2, 3].map(() => shop.verifyOtp(email.toUpperCase(), spaced)));
    expect(responses.map(({ status }) => status).sort()).toEqual([200, 401, 401]);
    expect(responses.find(({ status }) => status === 200).body.data).toEqual({
      token: expect.stringMatching(/^eyJ[\w-]+\.[\w-]+\.[\w-]+$/),
      expires_in: 3600,
      member_id: number,
      card_id: PROGRAM,
    });
  });

  test.each([
    [10 * MINUTE - 1, 200],
    [10 * MINUTE, 401],
  ])('after %d ms gets a %d', async (waitMs, status) => {
    const { email } = await newMember();
    const code = await newCode(email);
    deployment.now += waitMs;
    expect(await verify(email, code)).toBe(status);
  });

  test('is only for its address and its app', async () => {
    const [{ email }, other] = [await newMember(), await newMember()];
    const code = await newCode(email);
    expect(await verify(other.email, code)).toBe(401);
    expect(await verify(email, code, pointsClient(deployment, { appId: 'other' }))).toBe(401);
    expect(await verify(email, code)).toBe(200);
  });

  test.each([
    [4, 200],
    [5, 401],
  ])('after %d wrong guesses sent at once gets a %d', async (guesses, status) => {
    const { email } = await newMember();
    const code = await newCode(email);
    const wrong = Array.from({ length: guesses }, (_, index) => verify(email, otherThan(code, index + 1)));
    expect(await Promise.all(wrong)).toEqual(Array(guesses).fill(401));
    expect(await verify(email, code)).toBe(status);
  });

  test('counts nothing twice when every commit loses its reply', async () => {
    const { email } = await newMember();
    const lossy = (step) => {
      deployment.intercept = loseReplies();
      return step();
    };
    let code;
    for (let codes = 0; codes < 5; codes++) code = await lossy(() => newCode(email));
    for (let guesses = 0; guesses < 4; guesses++) await lossy(() => verify(email, otherThan(code)));
    expect(await lossy(() => verify(email, code))).toBe(200);
  });

  test('is sent to an address five times an hour and ten times a day', async () => {
    const { email } = await newMember();
    for (const wait of [3600, 23 * 3600]) {
      for (let codes = 0; codes < 5; codes++) await newCode(email);
      const sent = deployment.mails.length;
      const { status, headers, body } = await shop.requestOtp(email);
      expect([status, body.error.code, headers['retry-after']]).toEqual([
        429,
        'TOO_MANY_ATTEMPTS',
        String(wait),
      ]);
      expect(deployment.mails).toHaveLength(sent);
      deployment.now += wait * 1000;
    }
    expect(await verify(email, await newCode(email))).toBe(200);
  });
});

test('a member and a stranger get the same replies from the same work, until the right code', async () => {
  const traceOf = async (email) => {
    const replies = [];
    const calls = await deployment.callsDuring(async () => {
      replies.push(await shop.requestOtp(email));
      replies.push(await shop.verifyOtp(email, otherThan(codeSentTo(deployment, email))));
    });
    return { replies, calls: calls.map(({ command }) => command) };
  };
  const stranger = 'stranger@example.com';
  expect(await traceOf(stranger)).toEqual(await traceOf((await newMember()).email));
  expect(await verify(stranger, codeSentTo(deployment, stranger))).toBe(404);
});

test('with no email section, a deployed function says that it cannot send codes', async () => {
  const { statusCode, body } = await pointsApiHandler(deployment.runtime, undefined)(
    {
      rawPath: '/api/v1/auth/member/request-otp',
      requestContext: { http: { method: 'POST' } },
      headers: { 'x-app-id': APP.id, 'x-api-key': KEY },
      body: '{"email":"a@example.com"}',
    },
    {},
  );
  expect([statusCode, JSON.parse(body).error.code]).toEqual([501, 'EMAIL_NOT_CONFIGURED']);
});

describe('a member token', () => {
  const redeem = async (token) => (await shop.redeem(token, { reward_id: COFFEE })).status;

  test('lasts an hour', async () => {
    const token = await shop.signIn((await newMember()).email);
    deployment.now += 59 * MINUTE;
    expect(await redeem(token)).toBe(200);
    deployment.now += MINUTE;
    expect(await redeem(token)).toBe(401);
  });

  test('cannot be altered', async () => {
    const partsOf = async () => (await shop.signIn((await newMember()).email)).split('.');
    const [[head, claims, signature], [, otherClaims]] = [await partsOf(), await partsOf()];
    const unsigned = Buffer.from('{"alg":"none"}').toString('base64url');
    for (const token of [
      `${head}.${otherClaims}.${signature}`,
      `${unsigned}.${claims}.`,
      claims,
      '..',
      'å',
    ]) {
      expect(await redeem(token)).toBe(401);
    }
  });

  test('ends when its email is unlinked or its member erased', async () => {
    const [moved, erased] = [await newMember(), await newMember()];
    const tokens = [await shop.signIn(moved.email), await shop.signIn(erased.email)];
    await removeIdentifiers(deployment.ledger, STAFF, byNumber(moved.number), [
      { kind: 'email', value: moved.email },
    ]);
    await erase(deployment.ledger, STAFF, byNumber(erased.number));
    await shop.earn({ email: erased.email, purchase_amount: 800 });
    expect([await redeem(tokens[0]), await redeem(tokens[1])]).toEqual([401, 401]);
  });

  test('outlives one rotation of the signing secret, as does a code, but not two', async () => {
    const { email } = await newMember();
    const [token, code] = [await shop.signIn(email), await newCode(email)];
    const { secrets } = deployment;
    const rotateTo = (current, previous) => {
      deployment.secrets = {
        current: async () => current,
        accepts: async (name, test) =>
          name === 'signing' ? (await test(current)) || test(previous) : test(KEY),
      };
    };
    rotateTo('second', KEY);
    const statuses = [await redeem(token), await verify(email, code)];
    rotateTo('third', 'second');
    statuses.push(await redeem(token));
    deployment.secrets = secrets;
    expect(statuses).toEqual([200, 200, 401]);
  });
});
