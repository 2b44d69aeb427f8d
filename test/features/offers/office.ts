import { randomUUID } from 'node:crypto';
import { compileOffer } from '../../../cli/config/offer-settings.ts';
import { editOffers } from '../../../lib/features/offers/edit-offers.ts';
import { latestEdits } from '../../../lib/features/offers/versions.ts';
import { Deployment } from '../../support/deployment.ts';
import { PROGRAM } from '../../support/settings.ts';

export const WITH_EDITS = { console: { edits: true } };
export const startWithEdits = (changes = {}) => Deployment.start({ ...WITH_EDITS, ...changes });

/** Edits on the deployment's clock, through a ledger that shares no cache with any of its functions. */
export function office(deployment) {
  const latest = () => latestEdits(deployment.ledger, PROGRAM);
  async function edit(change, { seen, requestId = randomUUID(), actor = 'manager' } = {}) {
    const request = { programId: PROGRAM, source: 'test', actor, requestId };
    return editOffers(deployment.ledger, request, change, seen ?? (await latest()).version);
  }
  const refTo = (key) =>
    typeof key === 'number' ? { kind: 'reward', id: key } : { kind: 'promotion', name: key };
  const offer = (settings) => compileOffer('title' in settings ? 'reward' : 'promotion', settings);
  return {
    latest,
    add: (settings, options) => edit({ action: 'add', ...offer(settings) }, options),
    change: (key, settings, options) =>
      edit({ action: 'change', ...refTo(key), ...offer(settings) }, options),
    turn: (action, key, options) => edit({ action, ...refTo(key) }, options),
    restore: (version, options) => edit({ action: 'restore', version }, options),
    /** Moves the clock to when the edit takes effect. */
    async live(editing) {
      const edited = await editing;
      deployment.now = edited.effectiveAt;
      return edited;
    },
  };
}
