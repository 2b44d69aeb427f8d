import { readCookie, setCookie } from '../../lib/platform/pages/cookies.ts';
import { formBody } from '../../lib/platform/pages/forms.ts';
import { html } from '../../lib/platform/pages/html.ts';
import { page } from '../../lib/platform/pages/page.ts';
import { CrossSiteRequest, requireSameOrigin } from '../../lib/platform/pages/same-origin.ts';

const event = (fields, domainName = 'club.example') => ({ requestContext: { domainName }, ...fields });

test('values are text, in content and in attributes; nested markup is kept', () => {
  const name = `<b a="1" b='2'>&`;
  const escaped = '&#60;b a=&#34;1&#34; b=&#39;2&#39;&#62;&#38;';
  expect(html`<p title="${name}">${[name, html`<br />`, 0, false, null, undefined]}</p>`.markup).toBe(
    `<p title="${escaped}">${escaped}<br />0</p>`,
  );
});

test.each([
  [{ 'sec-fetch-site': 'same-origin' }, true],
  [{ origin: 'https://club.example' }, true],
  [{}, true],
  [{ 'sec-fetch-site': 'cross-site', origin: 'https://club.example' }, false],
  [{ 'sec-fetch-site': 'same-site' }, false],
  [{ origin: 'https://club.example.other.example' }, false],
  [{ origin: 'null' }, false],
])('a form with the headers %j is ours: %s', (headers, isOurs) => {
  const check = () => requireSameOrigin(event({ headers }));
  if (isOurs) expect(check).not.toThrow();
  else expect(check).toThrow(CrossSiteRequest);
});

test('a form is decoded, and refused past its size', () => {
  const body = Buffer.from('name=%C3%85sa+L&x=1').toString('base64');
  expect(formBody({ body, isBase64Encoded: true })).toEqual({ name: 'Åsa L', x: '1' });
  expect(() => formBody({ body: 'x'.repeat(20_000) })).toThrow('larger than 16 KB');
});

test('a cookie is Secure everywhere but on loopback, and is read by its exact name', () => {
  const cookie = { name: 'a', path: '/x', sameSite: 'Lax' };
  expect(setCookie(event({}), cookie, 't', 60)).toBe(
    'a=t; Path=/x; Max-Age=60; HttpOnly; SameSite=Lax; Secure',
  );
  expect(setCookie(event({}, '127.0.0.1:3000'), cookie, 't', 60)).not.toContain('Secure');
  expect(readCookie({ cookies: ['ba=1', 'ab=2', 'a=3'] }, cookie)).toBe('3');
});

test("the policy allows the origins of a page's images, and nothing that an address smuggles in", () => {
  const images = ['https://a.example/1.png', 'https://a.example/2.png', 'https://b;sandbox/x', 'nothing'];
  expect(page({ title: '', body: html``, images }).headers['content-security-policy']).toContain(
    '; img-src data: https://a.example; form-action',
  );
});
