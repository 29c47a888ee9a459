// A node includes what it is built from only in its own file. This finds such parts in the project's other files.
import { posix } from 'node:path';
import type { Graph, GraphNode } from '../graph/model.js';
import { meaningIn } from '../locate/meaning.js';
import type { Located } from '../locate/model.js';
import type { Source } from '../locate/source.js';
import { uniqueBy } from '../support/collections.js';
import { fold } from '../support/spelling.js';
import { sharedLength } from '../support/text.js';
import { type Imported, importOf } from '../symbols/parts/imports.js';
import { extensionOf } from '../symbols/registry.js';
import type { Inspection } from './inspection.js';
import { type CheckOutcome, warn } from './outcomes.js';

const SCRIPT = /^(?:[cm]?[jt]sx?|vue|svelte)$/;
const C_FAMILY = /^[ch](?:c|h|pp|xx)?$/;

function languageOf(path: string): string {
  const extension = extensionOf(path);
  return SCRIPT.test(extension) ? 'script' : C_FAMILY.test(extension) ? 'c' : extension;
}

/** Whether a name that `from` uses may be the one that `path` declares. No project file fits a library's import. */
function mayDeclare(path: string, from: string, imported: Imported | undefined): boolean {
  const language = languageOf(from);
  if (path === from || languageOf(path) !== language) return false;
  if (imported) {
    const words = path
      .replace(/\.\w+$/, '')
      .split('/')
      .map(fold);
    return imported.module.every((word) => words.includes(fold(word)));
  }
  if (language === 'script' || language === 'py') return false;
  return !['go', 'java', 'tf'].includes(language) || posix.dirname(path) === posix.dirname(from);
}

async function findPart({ search }: Inspection, reference: string, source: Source): Promise<Located | undefined> {
  const { path, text } = source;
  const imported = importOf(reference, text);
  const target = { kind: 'type', name: imported?.name ?? reference };
  const found = await search.find(target, (other) => mayDeclare(other, path, imported));
  // One with no members, such as Rails' ApplicationRecord, has nothing to hand down.
  const parts = found.filter(
    ({ declaration, located }) => declaration.kind !== 'function' && located.content.members.length > 0,
  );
  return parts.map(({ located }) => located).sort((a, b) => sharedLength(b.file, path) - sharedLength(a.file, path))[0];
}

const hasContract = ({ edges }: Graph, { id }: GraphNode): boolean =>
  edges.some(({ rel, from, to }) => rel === 'co_change' && (from === id || to === id));

function isWatched(graph: Graph, { file, names }: Located): boolean {
  const isPart = ({ kind, name }: GraphNode): boolean => kind === 'file' || names.includes(name.split('.').at(-1)!);
  return [...graph.nodes.values()].some((node) => node.loc.path === file && isPart(node) && hasContract(graph, node));
}

export async function checkParts(
  inspection: Inspection,
  graph: Graph,
  node: GraphNode,
  source: Source,
): Promise<CheckOutcome[]> {
  const meaning = hasContract(graph, node) ? await meaningIn(node, source) : undefined;
  const references = meaning?.how === 'declaration' ? (meaning.chosen.gathered?.elsewhere ?? []) : [];
  const parts: Located[] = [];
  for (const reference of references) {
    const part = await findPart(inspection, reference, source);
    if (part && !isWatched(graph, part)) parts.push(part);
  }
  return uniqueBy(parts, ({ file, startLine }) => `${file}:${startLine}`).map(({ names: [name], file, startLine }) =>
    warn(
      'part-unwatched',
      `is built from ${name} at ${file}:${startLine}, which is not watched, since it is in another file`,
      `add a node for ${name}, with the same contracts`,
    ),
  );
}
