// Compares the names of each contract that a change reaches, and tells each changed source which names it gained or lost.
import type { Comparison } from '../git/comparison.js';
import type { GraphNode } from '../graph/model.js';
import type { Reader } from '../locate/reader.js';
import { withoutSecrets } from '../locate/secrets.js';
import { changedNames } from '../names/changed-names.js';
import type { ComparedEnds } from '../names/ends.js';
import { mayHaveOuterMethods } from '../names/methods.js';
import type { Mention } from '../names/model.js';
import { type ReadOptions, readSource } from '../names/read-source.js';
import type { NameCheck } from '../rules/change-set.js';
import { type Contract, type Contracts, nameTermsOf } from '../rules/contracts.js';
import { type NodeDiff, isEdit, kindOfChange } from '../rules/node-diff.js';
import type { Subject } from '../rules/subjects.js';
import { uniqueBy } from '../support/collections.js';
import { shorten } from '../support/text.js';
import { isEnvFile } from '../symbols/file-names.js';
import { type EndRequest, type FoundEnd, endOf, foldersOf } from './contract-ends.js';

type NameOptions = ReadOptions & Pick<EndRequest, 'carry'>;

const MAX_LINE_LENGTH = 400;

/** A change that edits a node's `loc` or `names` is judged by both definitions, so that it cannot hide a name. */
async function definitionsOf(
  subject: Subject,
  role: EndRequest['role'],
  diff: NodeDiff | undefined,
  { comparison, reader, carry }: NameOptions,
): Promise<FoundEnd[]> {
  const { node, old = node, graph } = subject;
  const end = await endOf({ node, graph, role, diff, carry }, comparison, reader);
  const keyOf = ({ loc, patterns }: GraphNode): string =>
    JSON.stringify([end.folders.length > 0 && loc.path, patterns]);
  if (keyOf(old) === keyOf(node)) return [end];
  const folders = end.folders.length > 0 ? await foldersOf(old, comparison, reader) : [];
  const former = { ...end, patterns: old.patterns, folders };
  if (role === 'partner' || !old.patterns !== !node.patterns) return [former, end];
  // A name that only moved from one pattern or folder to another is neither new nor gone.
  const patterns = node.patterns && [...new Set([...old.patterns!, ...node.patterns])];
  return [{ ...end, patterns, folders: [...end.folders, ...folders] }];
}

function lineOf({ file, line, kind }: Mention, { comparison, reader }: ReadOptions): string | undefined {
  const entry = kind === 'file' ? undefined : comparison.after.entry(file);
  const text = entry && reader.textOf(entry);
  if (text === undefined) return undefined;
  const [shown] = withoutSecrets([{ startLine: line, text: text.split('\n', line).at(-1)! }], { path: file, text });
  // Even a sample may hold a real key.
  return shorten(isEnvFile(file) ? shown!.text.replace(/=.*/, '=') : shown!.text, MAX_LINE_LENGTH);
}

function merged([first, second]: ComparedEnds[]): ComparedEnds {
  if (!second) return first!;
  const missing = uniqueBy([...first!.missing, ...second.missing], ({ name }) => name.name);
  return { ...second, missing };
}

async function checkOf(
  { from, to }: Contract,
  nodeDiffs: Map<Subject, NodeDiff>,
  options: NameOptions,
): Promise<NameCheck> {
  const { compareEnds } = await import('../names/ends.js');
  const sources = await definitionsOf(from, 'source', nodeDiffs.get(from), options);
  const partners = await definitionsOf(to, 'partner', nodeDiffs.get(to), options);
  const results: ComparedEnds[] = [];
  for (const source of sources) {
    const byFormer = await compareEnds(source, partners[0]!, options);
    // A partner that was rewritten or moved together with its definition has nothing left under the former one.
    const isOutdated = partners[1] && byFormer.mentions.after.length === 0;
    results.push(isOutdated ? await compareEnds(source, partners[1]!, options) : byFormer);
  }
  const result = merged(results);
  const shown = [
    ...result.missing.flatMap(({ typo, sibling }) => typo ?? sibling ?? []),
    ...result.stale.map(({ mention }) => mention),
  ];
  const causes = [
    [from, sources[0]!.unresolved],
    [to, partners[0]!.unresolved],
  ] as const;
  return {
    ...result,
    partnerLines: new Map(shown.map((mention) => [mention, lineOf(mention, options)])),
    unresolved: new Map(causes.flatMap(([end, cause]) => (cause ? [[end, cause]] : []))),
  };
}

/** An end that is gone has its own finding: `node-missing`, or `contract-removed` if the graph dropped it too. */
function needsCheck(contract: Contract, nodeDiffs: Map<Subject, NodeDiff>, isOrdinaryWanted: boolean): boolean {
  const [source, partner] = [nodeDiffs.get(contract.from) ?? {}, nodeDiffs.get(contract.to) ?? {}];
  const [sourceChange, partnerChange] = [kindOfChange(source), kindOfChange(partner)];
  if (partnerChange === 'removed' && partner.before!.how !== 'files') return false;
  if (sourceChange === 'removed' && source.missing) return false;
  // A type may lose a name with a method, which is no change of the type.
  const mayLose = partnerChange !== undefined || mayHaveOuterMethods(partner.after);
  if (nameTermsOf(contract).length > 0) return sourceChange !== undefined || mayLose;
  // A partner that a migration brought up to date does not show it in its declaration.
  return isOrdinaryWanted && sourceChange === 'modified' && isEdit(partnerChange) && !partner.migrations?.length;
}

/** With `isOrdinaryWanted`, also the other contracts that were kept, for `member-unhandled`. */
export async function checkNames(
  contracts: Contracts,
  nodeDiffs: Map<Subject, NodeDiff>,
  options: NameOptions,
  isOrdinaryWanted = true,
): Promise<Map<Contract, NameCheck>> {
  const reached = new Set([...nodeDiffs.keys()].flatMap((one) => [...contracts.from(one), ...contracts.to(one)]));
  const checks = new Map<Contract, NameCheck>();
  for (const contract of reached) {
    if (!needsCheck(contract, nodeDiffs, isOrdinaryWanted)) continue;
    const ignoresLosses = nameTermsOf(contract).length === 0;
    checks.set(contract, await checkOf(contract, nodeDiffs, { ...options, ignoresLosses }));
  }
  return checks;
}

/** Sets `changedNames` on each modified source: its labels, entries, files and matches, besides its members. */
export async function addChangedNames(
  contracts: Contracts,
  nodeDiffs: Map<Subject, NodeDiff>,
  checks: Map<Contract, NameCheck>,
  comparison: Comparison,
  reader: Reader,
): Promise<void> {
  for (const [subject, diff] of nodeDiffs) {
    const own = contracts.from(subject);
    if (own.length === 0 || kindOfChange(diff) !== 'modified' || diff.migrations || diff.unresolved) continue;
    const known = own.flatMap((contract) => (nameTermsOf(contract).length > 0 && checks.get(contract)) || []);
    if (known.length === 0) {
      const source = await endOf({ ...subject, role: 'source', diff }, comparison, reader);
      diff.changedNames = changedNames((await readSource(source, { comparison, reader })).sides());
    } else
      diff.changedNames = {
        added: known.flatMap(({ added }) => added),
        removed: known.flatMap(({ removed }) => removed),
      };
  }
}
