import type { Command } from 'commander';
import { registerCommands, type Commands } from '../common/commands.ts';

const COMMANDS: Commands = {
  show: async () => (await import('./show.ts')).registerShow,
  add: async () => (await import('./add.ts')).registerAdd,
  link: async () => (await import('./link.ts')).registerLink,
  unlink: async () => (await import('./unlink.ts')).registerUnlink,
  consent: async () => (await import('./consent.ts')).registerConsent,
  redeem: async () => (await import('./redeem.ts')).registerRedeem,
  suspend: async () => (await import('./suspend.ts')).registerSuspend,
  tier: async () => (await import('./tier.ts')).registerTier,
  merge: async () => (await import('./merge.ts')).registerMerge,
  detach: async () => (await import('./detach.ts')).registerDetach,
  history: async () => (await import('./history.ts')).registerHistory,
  export: async () => (await import('./export.ts')).registerExport,
  erase: async () => (await import('./erase.ts')).registerErase,
  import: async () => (await import('./import/index.ts')).registerImport,
  list: async () => (await import('./list-options.ts')).registerList,
  'sign-in-link': async () => (await import('./sign-in-link.ts')).registerSignInLink,
  reindex: async () => (await import('./reindex.ts')).registerReindex,
};

export function registerMembers(root: Command, words: string[]): Promise<void> {
  const members = root.command('members').description('find, change, import and list members');
  return registerCommands(members, COMMANDS, words);
}
