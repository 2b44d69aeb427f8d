import { readFileSync } from 'node:fs';

export const RELEASES = ['b0fe628', 'a9a66a1'];

/** A part of what a release produced. Never regenerate these files from newer code: see README.md. */
export const recorded = (name, release = 'b0fe628') =>
  JSON.parse(readFileSync(new URL(`${release}-${name}.json`, import.meta.url), 'utf8'));
