export const NOT_ME_PATH = '/not-me';
