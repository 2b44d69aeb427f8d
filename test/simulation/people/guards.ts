import { AsyncLocalStorage } from 'node:async_hooks';
import { registerHooks } from 'node:module';

// The guards of the two policies are pure decisions, which no rewriting of a call to the table can take out. So a
// thread that is to run without one changes the product's source as it loads it. The product has no such switch.

const POLICY = 'features/linking/policy.ts';
const OPT_OUTS = 'ledger/members/opt-outs.ts';
const MATCH = 'features/bills/match.ts';
const LOOK_ALIKES = 'features/bills/look-alikes.ts';
const FIND_DOUBLES = 'features/bills/find-doubles.ts';
const DETACH = 'features/linking/detach.ts';

/** In `line` of that file under lib/, the expression between « and » gives way to `instead`. */
const guard = (file, line, instead, story, policy) => ({
  source: { file, line, instead },
  stresses: new RegExp(`^story: (${story})$`),
  policy,
});

export const GUARDS = {
  'hint-at-sign-in': guard(
    'ledger/members/find-member.ts',
    '«await withoutHints(reader, found)»',
    'found',
    'honest guest',
  ),
  'hint-mail': guard(OPT_OUTS, '«await withoutHints(reader, member)»', 'member', 'honest guest'),
  'halves-contact': guard(POLICY, '«!till.hasProvedContact»', 'true', 'proved contact'),
  'halves-user': guard(POLICY, '«!other.hasKarmaUser»', 'true', 'another user'),
  'halves-suspended-till': guard(POLICY, '«!till.isSuspended»', 'true', 'suspended till'),
  'halves-suspended-card': guard(POLICY, '«!other.isSuspended»', 'true', 'suspended card'),
  'code-needs-halves': guard(POLICY, "«areTwoHalves(pair)» ? 'merge'", 'true', 'another user'),
  'yes-needs-halves': guard(POLICY, '«areTwoHalves(pair)» && pair', 'true', 'another user'),
  'yes-needs-new': guard(POLICY, '«pair.till.isNew»', 'true', 'two purchases'),
  'yes-needs-payment': guard(POLICY, 'return «moreProof»;', "'merge'", 'no payment'),
  'manager-without-link': guard(POLICY, '= «hasLinkCodes» ?', 'true', 'two purchases', {
    hasLinkCodes: false,
  }),
  'new-unused-code': guard(POLICY, '«unusedCodes === 0»', 'true', 'unused code'),
  'new-one-purchase': guard(POLICY, "'purchase').length <= «1»", 'Infinity', 'two purchases'),
  'new-plain-entries': guard(
    POLICY,
    '«PLAIN_KINDS.includes(detail.kind)»',
    'true',
    'opening balance|adjustment|merged member',
  ),
  'new-gift': guard(POLICY, '«source !== BIRTHDAY_SOURCE»', 'true', 'gift', { givesReward: true }),
  'one-bonus': guard('features/linking/merge.ts', '= «isOneGuest»\n', 'false', 'honest guest'),
  'detached-share': guard('features/linking/share.ts', 'if («isUsers») wallet', 'false', 'wrong join'),
  'detached-bonus': guard(DETACH, 'if («!bonusTakenBack»)', 'true', 'wrong join'),
  'not-me-debt': guard('features/linking/detach-plan.ts', '= «mayLeaveDebt» ?', 'true', 'wrong join', {
    hasLinkCodes: true,
  }),
  'sure-match': guard(MATCH, '«a.purchaseId === b.purchaseId»', 'false', 'bill on both halves'),
  'probable-match': guard(MATCH, "«'probable'» : undefined", 'undefined', 'bill twice'),
  'waiting-match': guard(
    LOOK_ALIKES,
    '«await waitingLookAlikes(reader, member, bill)»',
    '[]',
    'large bill twice',
  ),
  'approval-check': guard(LOOK_ALIKES, 'requireOverruled(«earned», overruled)', '[]', 'large bill twice'),
  'doubles-after-award': guard(FIND_DOUBLES, "«one.detail.kind === 'purchase'»", 'false', 'bill twice'),
  'doubles-after-merge': guard(
    FIND_DOUBLES,
    "«entry.detail.kind === 'merge'»",
    'false',
    'bill on both halves',
  ),
  'merge-takes-receipt': guard(
    'features/receipts/hand-credited.ts',
    'if («!wasMended»)',
    'false',
    'bill on both halves',
  ),
  'opt-out-merge': guard(OPT_OUTS, 'atRisk = «saysYes(next)»', 'false', 'two addresses'),
  'opt-out-undated-yes': guard(
    'features/import/other-half.ts',
    '«row.consents?.marketing» ?? {}',
    '{ given: row.consents?.marketing?.given, at: row.consents?.marketing?.at ?? now }',
    'two addresses',
  ),
  'opt-out-older-yes': guard(OPT_OUTS, '«yes.at < optOut.at»', 'false', 'two addresses'),
  'opt-out-address': guard(
    OPT_OUTS,
    '«await optOutsOf(reader, member.programId, emails)»',
    'new Map()',
    'two addresses',
  ),
};

export const urlOf = ({ file }) => new URL(`../../../lib/${file}`, import.meta.url);

/** Where the guard's expression is in `text`. It throws unless the line is there exactly once. */
export function placeOf({ file, line }, text) {
  const [before, expression, after] = line.split(/[«»]/);
  const [head, ...rest] = text.split(before + expression + after);
  if (rest.length !== 1)
    throw new Error(`lib/${file} has "${line}" ${rest.length} times, so mend people/guards.ts`);
  return { start: head.length + before.length, expression };
}

const removed = new AsyncLocalStorage();

/** Call it before the product is loaded. Each guard then asks whether the world that is running has removed it. */
export function makeGuardsRemovable() {
  globalThis.removedGuard = () => removed.getStore();
  registerHooks({
    load(url, context, next) {
      const loaded = next(url, context);
      const here = Object.entries(GUARDS).filter(([, { source }]) => urlOf(source).href === url);
      if (here.length === 0) return loaded;
      let text = Buffer.from(loaded.source).toString();
      const places = here.map(([name, { source }]) => ({ name, ...source, ...placeOf(source, text) }));
      for (const { name, start, expression, instead } of places.sort((a, b) => b.start - a.start)) {
        const choice = `(removedGuard() === '${name}' ? ${instead} : ${expression})`;
        text = text.slice(0, start) + choice + text.slice(start + expression.length);
      }
      return { ...loaded, source: text };
    },
  });
}

export function withoutGuard(name, work) {
  if (!globalThis.removedGuard)
    throw new Error(`${name} can only be removed on a thread that was started for it`);
  return removed.run(name, work);
}
