import { once } from 'node:events';
import { createGateway } from '../../infra/local/gateway.ts';
import { Html } from '../../lib/platform/pages/html.ts';
import { page } from '../../lib/platform/pages/page.ts';
import { accessibilityViolations, describeInBrowser, openPage } from '../support/browser.ts';

describeInBrowser('the page', () => {
  test('applies its stylesheet and runs only its own script, and the checks notice what is wrong', async () => {
    const body = new Html('<main><h1>Hello</h1><input /><script>document.title = "ran"</script></main>');
    const server = createGateway(async () =>
      page({ title: 'Quiet', body, script: 'document.title += " & ours"' }),
    ).listen(0, '127.0.0.1');
    await once(server, 'listening');
    try {
      const tab = await openPage(`http://127.0.0.1:${server.address().port}`);
      await tab.goto('/');
      expect(await tab.title()).toBe('Quiet & ours');
      expect(await tab.evaluate('getComputedStyle(document.body).margin')).toBe('0px');
      expect(await accessibilityViolations(tab)).toEqual(['label: <input>']);
      expect(tab.problems).toEqual([expect.stringContaining('Content Security Policy')]);
    } finally {
      server.close().closeAllConnections();
    }
  });
});
