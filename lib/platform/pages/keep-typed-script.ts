/**
 * Runs at the end of every page, and keeps what was typed in the tab's `sessionStorage`, by history entry. Nothing
 * leaves the browser. Every form works without it. `keepTyped` adds it, and says what its attributes mean.
 */
export const KEEP_TYPED_SCRIPT = String.raw`(() => {
  const { typist, posted } = document.currentScript.dataset;
  const PAGES_KEPT = 30;
  const languageSwitch = document.querySelector('form[data-language]');
  const forms = [...document.forms].filter((form) => form !== languageSwitch);
  const all = (form, selector) => [...form.querySelectorAll(selector)];
  const typedIn = (form) => all(form, 'input:not([type=hidden], [data-secret]), select, textarea');
  const valuesOf = (form) => {
    const values = Object.fromEntries(new FormData(form));
    for (const { name } of all(form, '[data-secret]')) delete values[name];
    return values;
  };

  // A browser cannot go back to the answer to a POST. This makes it an ordinary page, at an address that draws its form.
  const isRevisit = Boolean(history.state?.entry);
  const entry = history.state?.entry ?? String(Math.random());
  const address = posted && languageSwitch?.querySelector('[name=back]').value;
  history.replaceState({ entry }, '', address || location.href);
  addEventListener('hashchange', () => history.replaceState({ entry }, ''));

  let storage;
  try {
    storage = sessionStorage;
  } catch {
    return;
  }
  const key = 'typed:' + location.pathname.split('/')[1];
  const read = () => JSON.parse(storage.getItem(key));
  const write = (kept) => storage.setItem(key, JSON.stringify(kept));

  // Signing out, or in as someone else, forgets everything.
  const { pages = [], switchedFrom } = read()?.typist === typist ? read() : {};
  write({ typist, pages });
  const earlier = pages.find((page) => page.entry === (isRevisit ? entry : switchedFrom))?.forms;

  const filled = new Set(posted ? forms : forms.filter((form) => form.matches('[data-filled]')));
  function save(more) {
    const kept = read();
    if (kept?.typist !== typist) return;
    const saved = [...filled].map((form) => ({ action: form.getAttribute('action'), values: valuesOf(form) }));
    const pages = [...kept.pages.filter((page) => page.entry !== entry), { entry, forms: saved }];
    write({ typist, pages: pages.slice(-PAGES_KEPT), ...more });
  }

  function restore(form, values) {
    for (const control of typedIn(form)) {
      const value = values[control.name];
      if (control.type === 'checkbox' || control.type === 'radio') control.checked = value === control.value;
      else control.value = value ?? control.value;
      if (value && value !== control.defaultValue) control.closest('details')?.setAttribute('open', '');
    }
    for (const input of all(form, '[data-starting-point]')) input.value = values[input.name] ?? input.value;
    // Sent again as it is, the form counts once. With any change, it is a new request.
    for (const input of all(form, '[name=requestId]')) {
      const fresh = input.value;
      input.value = values.requestId ?? fresh;
      form.addEventListener('input', () => (input.value = fresh));
    }
    // The next scan must replace an old search, not be added to it.
    for (const input of all(form, '[type=search][autofocus]')) input.select();
    filled.add(form);
  }

  for (const form of forms.filter((form) => typedIn(form).length > 0)) {
    // Hidden fields say what a form is about, and typing must never move to a form about something else.
    const subject = all(form, '[type=hidden]:not([name=requestId], [data-starting-point])');
    const isSame = ({ action, values }) =>
      action === form.getAttribute('action') && subject.every(({ name, value }) => values[name] === value);
    const saved = earlier?.find(isSame);
    if (saved) restore(form, saved.values);
    form.addEventListener('input', () => {
      filled.add(form);
      save();
    });
  }
  save();
  languageSwitch?.addEventListener('submit', () => save({ switchedFrom: entry }));

  // Browsers keep fields, and sometimes whole pages, by themselves. Neither may outlast a sign-out.
  addEventListener('pageshow', ({ persisted }) => {
    if (persisted && read()?.typist !== typist) {
      document.body.replaceChildren();
      location.reload();
    }
    if (!persisted && isRevisit && !earlier) for (const form of forms) if (!filled.has(form)) form.reset();
  });
})();`
  // The comments and the indentation are for the reader of this file.
  .replace(/\n\s*(\/\/.*\n\s*)*/g, '\n');
