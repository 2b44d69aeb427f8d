import { dirname, relative, resolve, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** Each layer of lib/ may use only those after it. */
const LAYERS = [
  'interfaces',
  'features',
  'mechanisms',
  'access',
  'platform',
  'ledger',
  'store',
  'languages',
  'domain',
];

/** The other features that each feature may use. Nothing here forms a circle. */
export const FEATURE_USES = {
  import: ['linking'],
  linking: ['receipts', 'recovery'],
  preview: ['offers'],
  receipts: ['bills', 'recovery'],
  recovery: ['bills'],
  reports: ['offers', 'receipts'],
  restore: ['offers', 'receipts', 'recovery'],
};

/** A file's layer and, inside an interface's or a feature's folder, which one. Anything outside lib/ is above them all. */
function placeOf(file) {
  const [top, layer, folder, ...below] = relative(ROOT, file).split(sep);
  if (top !== 'lib') return { depth: -1 };
  const hasOwners = layer === 'interfaces' || layer === 'features';
  return { layer, depth: LAYERS.indexOf(layer), owner: hasOwners && below.length > 0 && folder };
}

function problemWith(from, to) {
  if (from.depth < 0) return `This folder is not one of ${LAYERS.join(', ')}`;
  if (to.depth < from.depth) return `Imports point ${LAYERS.join(' → ')}`;
  if (!from.owner || to.depth !== from.depth || to.owner === from.owner) return undefined;
  if (from.layer === 'interfaces') return 'No interface imports another';
  if (FEATURE_USES[from.owner]?.includes(to.owner)) return undefined;
  return `A feature uses only those that FEATURE_USES lists for it`;
}

/** An ESLint rule. It goes by the file that an import leads to, so no spelling of a path gets round it. */
export const direction = {
  create(context) {
    const check = ({ source }) => {
      if (!source?.value?.startsWith('.')) return;
      const problem = problemWith(
        placeOf(context.filename),
        placeOf(resolve(dirname(context.filename), source.value)),
      );
      if (problem) context.report({ node: source, message: `${problem}: see docs/architecture.md.` });
    };
    return { 'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration': check };
  },
};
