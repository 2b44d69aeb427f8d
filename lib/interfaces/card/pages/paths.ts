export const PATHS = {
  home: '/card',
  history: '/card/history',
  code: '/card/code',
  signIn: '/card/sign-in',
  join: '/card/join',
  link: '/card/link',
  terms: '/card/terms',
  connect: '/card/connect',
  visit: '/card/visit',
  details: '/card/details',
  email: '/card/email',
  emailCode: '/card/email/code',
  data: '/card/data',
  chooseData: '/card/data/choose',
  delete: '/card/delete',
  news: '/card/news',
  language: '/card/language',
  signOut: '/card/sign-out',
  manifest: '/card/manifest.json',
  icon: '/card/icon.png',
} as const;

/** The pages that a fresh sign-in can lead back to. */
const GUARDED = ['email', 'delete'] as const;
export type Guarded = (typeof GUARDED)[number];

export const asGuarded = (name: string | undefined) => GUARDED.find((guarded) => guarded === name);
