import { parse } from 'yaml';
import type { Promotion, Reward } from '../../lib/domain/program.ts';
import { isSame, type NewRule, type OfferRef } from '../../lib/features/offers/rules/offer-changes.ts';
import { promotionSettings, rewardSettings } from '../../lib/platform/config/as-settings.ts';
import { checkSettings, ConfigError, describeProblem } from '../../lib/platform/config/compile.ts';
import { promotion } from '../../lib/platform/config/promotions.ts';
import { reward } from '../../lib/platform/config/rewards.ts';
import { CliError } from '../common/errors.ts';

const MAX_LENGTH = 50_000;

export const settingsOf = (rule: Reward | Promotion) =>
  'title' in rule ? rewardSettings(rule) : promotionSettings(rule);

/** One entry of the file's `rewards` or `promotions`, as YAML or JSON. On one line, the braces may be left out. */
export function readSettings(text: string): Record<string, unknown> {
  if (text.length > MAX_LENGTH)
    throw new CliError(`An offer's settings take at most ${MAX_LENGTH} characters.`);
  let settings: unknown;
  try {
    settings = parse(/^\s*\{|\n/.test(text) ? text : `{ ${text} }`, {
      logLevel: 'error',
      prettyErrors: false,
    });
  } catch (error) {
    throw new CliError(`The settings are not valid YAML: ${(error as Error).message}`);
  }
  if (typeof settings === 'object' && settings && !Array.isArray(settings)) return { ...settings };
  throw new CliError('Write the settings as in the file, such as "title: Cake, cost: 300".');
}

/** Checks the settings by the file's own schema. They are laid over `base`, and a null takes a key away. */
export function compileOffer(
  kind: OfferRef['kind'],
  settings: Record<string, unknown>,
  base?: Reward | Promotion,
): NewRule {
  const id = base && 'id' in base ? base.id : undefined;
  if (kind === 'reward' && 'id' in settings && !isSame(settings.id, id))
    throw new CliError('Leave out "id": a reward is given one when it is added, and keeps it.');
  const entries = Object.entries({ ...(base && settingsOf(base)), ...settings });
  const whole = Object.fromEntries(entries.filter(([, value]) => value !== null));
  if (kind === 'promotion') return { kind, rule: compiled(checkSettings(promotion, whole)) };
  return { kind, rule: compiled(checkSettings(reward, { ...whole, id: 0 })) };
}

function compiled<Rule>(checked: ReturnType<typeof checkSettings<Rule>>): Rule {
  if ('config' in checked) return checked.config;
  const lines = checked.problems.map((problem) =>
    problem.path.length > 0 ? describeProblem(problem) : problem.message,
  );
  throw new ConfigError(lines.join('\n'));
}
