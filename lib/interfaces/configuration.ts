import type * as z from 'zod';
import { DEFAULT_LANGUAGE } from '../domain/language.ts';
import { sharedTexts } from '../languages/texts.ts';
import {
  checkSettings,
  ConfigError,
  describeProblem,
  programRefIn,
  type Checked,
} from '../platform/config/compile.ts';
import { DEFAULT_CONFIG_FILE, type Config } from '../platform/config/config.ts';
import { id, type ProgramRef } from '../platform/config/fields.ts';
import { readConfigFile } from '../platform/config/load.ts';
import { schemaAround } from '../platform/config/schema.ts';
import type { Interface } from '../platform/interface.ts';
import { INTERFACES } from './index.ts';

type Listed = (typeof INTERFACES)[number];
type AllOf<Union> = (Union extends unknown ? (one: Union) => void : never) extends (all: infer All) => void
  ? All
  : never;
// eslint-disable-next-line @typescript-eslint/no-generated-empty-object-type -- an interface may have no section
type Sections = AllOf<ReturnType<Listed['sections']>>;

/** The whole schema of tillpoints.yaml. */
export function configSchema(programRef: ProgramRef = id) {
  const sections = INTERFACES.flatMap((one) => Object.entries(one.sections(programRef)));
  return schemaAround(Object.fromEntries(sections) as Sections);
}

export type ConfigInput = z.input<ReturnType<typeof configSchema>>;

/** Adds what one interface's section means for the others. */
export function completeConfig(config: Config): Config {
  const usesQrPayloads = INTERFACES.some((one: Interface) => one.issuesQrPayloads?.(config));
  return { ...config, usesQrPayloads, usesEdits: config.console?.edits };
}

/** A schema's default cannot depend on another key, so the link's words are put into `language` afterwards. */
function withLinksInLanguage(config: Config, written: ConfigInput): Config {
  const { linkEntry } = sharedTexts(config.language ?? DEFAULT_LANGUAGE);
  const programs = config.programs.map((program, index) => {
    if (!program.link) return program;
    const own = written.programs[index]?.link;
    const title = own?.title === undefined ? linkEntry.title : program.link.title;
    const description = own?.description === undefined ? linkEntry.description : program.link.description;
    return { ...program, link: { ...program.link, title, description } };
  });
  return { ...config, programs };
}

export function checkConfig(settings: unknown): Checked<Config> {
  const result = checkSettings(configSchema(programRefIn(settings)), settings);
  if (!('config' in result)) return result;
  if (result.config.messages && !result.config.email) {
    return { problems: [{ path: ['messages'], message: 'needs a sender; add "email: { from: ADDRESS }"' }] };
  }
  return { config: completeConfig(withLinksInLanguage(result.config, settings as ConfigInput)) };
}

export function compileConfig(settings: unknown): Config {
  const result = checkConfig(settings);
  if ('config' in result) return result.config;
  throw new ConfigError(result.problems.map(describeProblem).join('\n'));
}

export function loadConfig(file: string = DEFAULT_CONFIG_FILE): Config {
  return readConfigFile(file, checkConfig);
}
