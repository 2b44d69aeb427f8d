import { Document, isScalar, visit } from 'yaml';
import type { Program } from '../../lib/domain/program.ts';
import { EditsCache } from '../../lib/features/offers/edits-cache.ts';
import {
  listRewards,
  NO_EDITS,
  offOffer,
  withEdits,
  type Edits,
} from '../../lib/features/offers/rules/edits.ts';
import { compileConfig } from '../../lib/interfaces/configuration.ts';
import { programSettings } from '../../lib/platform/config/as-settings.ts';
import type { Session } from '../common/session.ts';

const ABOUT_EDITS = `
 It includes what managers have added, and leaves out what they have paused or retired.
 Deploying it makes those offers the file's, and managers can then only pause them.`;

/** A paused reward stays if a stamp card or a birthday gives it, with a last day that keeps it off the catalogue. */
function onOffer(filed: Program, edits: Edits): Program {
  const prizes = [filed.stampCard?.reward, filed.birthday?.reward];
  const rewards = listRewards(filed, edits).flatMap(({ rule, state }) => {
    if (state === 'on') return rule;
    return state === 'paused' && prizes.includes(rule.id) ? offOffer(rule) : [];
  });
  return { ...withEdits(filed, edits), rewards };
}

export async function printConfig(session: Session): Promise<void> {
  const { config, ledger } = await session.target();
  const now = ledger.now();
  const programs = [];
  for (const filed of ledger.programs) {
    const edits =
      ledger.edits && (await ledger.table.read((reader) => new EditsCache().refresh(reader, filed.id, now)));
    programs.push(programSettings(onOffer(filed, edits ?? NO_EDITS)));
  }
  // These two are worked out from the rest. Going through JSON drops every key that has no value.
  const derived = { usesEdits: undefined, usesQrPayloads: undefined };
  const settings: unknown = JSON.parse(JSON.stringify({ ...config, ...derived, programs }));
  compileConfig(settings);

  const document = new Document(settings);
  document.commentBefore = ` The rules in force at ${new Date(now).toISOString()}.${config.usesEdits ? ABOUT_EDITS : ''}`;
  visit(document, { Seq: (_key, list) => void (list.flow = list.items.every(isScalar)) });
  if (session.options.json) session.print(settings, '');
  else
    console.log(
      escaped(
        document.toString({
          defaultKeyType: 'PLAIN',
          defaultStringType: 'QUOTE_DOUBLE',
          doubleQuotedAsJSON: true,
          lineWidth: 0,
        }),
      ).trimEnd(),
    );
}

/** Every text is in double quotes, so what a terminal would obey can be spelled out and still read back the same. */
const escaped = (yaml: string) =>
  yaml.replace(
    /[^\P{Cc}\n]|[\p{Bidi_Control}\uFFFD]/gu,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`,
  );
