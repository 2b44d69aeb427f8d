import { hash } from 'node:crypto';

export function requireEnv(name: string): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment variable ${name} is not set`);
  return value;
}

/** The environment variable that holds a secret's id. A long name is hashed, as Lambda allows 4 KB in all. */
export function secretVariable(name: string): string {
  const variable = `SECRET_${name.toUpperCase().replace(/[^A-Z0-9]/g, '_')}`;
  return variable.length <= 32 ? variable : `SECRET_${hash('sha256', name).slice(0, 24).toUpperCase()}`;
}
