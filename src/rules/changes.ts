// From a node's two sides to the report's account of its change.
import type { Excerpt, Located } from '../locate/model.js';
import { uniqueBy } from '../support/collections.js';
import { hunksBetween } from '../support/line-diff.js';
import { fold } from '../support/spelling.js';
import { shorten } from '../support/text.js';
import { memberChanges } from '../symbols/member-changes.js';
import { changedFiles, summariseFiles } from './folder-changes.js';
import { summarise } from './members.js';
import { type NodeDiff, kindOfChange, shapeChanged } from './node-diff.js';
import type { Change, DiffLine, Finding, MemberChange, Place } from './report.js';
import type { Subject } from './subjects.js';

const MAX_DIFF_LINES = 40;
const MAX_LINE_LENGTH = 400;

const numbered = (code: Excerpt[] = []): { line: number; text: string }[] =>
  code.flatMap(({ startLine, text }) => text.split('\n').map((one, index) => ({ line: startLine + index, text: one })));

function diffOf(oldCode: Excerpt[] | undefined, newCode: Excerpt[] | undefined): DiffLine[] {
  const [before, after] = [numbered(oldCode), numbered(newCode)];
  const texts = (lines: typeof before): string[] => lines.map(({ text }) => text);
  const take = (change: DiffLine['change'], lines: typeof before, [start, end]: [number, number]): DiffLine[] =>
    lines
      .slice(start, Math.min(end, start + MAX_DIFF_LINES / 2))
      .map(({ line, text }) => ({ change, line, text: shorten(text, MAX_LINE_LENGTH) }));
  return hunksBetween(texts(before), texts(after))
    .flatMap((hunk) => [...take('removed', before, hunk.before), ...take('added', after, hunk.after)])
    .slice(0, MAX_DIFF_LINES);
}

const textOf = (side: Located | undefined): Excerpt[] | undefined => (side?.how === 'files' ? [] : side?.code);

export const placeOf = ({ file, startLine, endLine }: Place): Place => ({ file, startLine, endLine });

const changesOfNames = ({ changedNames }: NodeDiff): MemberChange[] =>
  (['added', 'removed'] as const).flatMap(
    (change) => changedNames?.[change].map(({ role, name }) => ({ change, role, name })) ?? [],
  );

export function changeOf({ id, graph, node, old }: Subject, nodeDiff: NodeDiff): Change | undefined {
  const change = kindOfChange(nodeDiff);
  if (!change) return undefined;
  const { before, after, migrations = [] } = nodeDiff;
  const members = uniqueBy(
    [
      ...(before && after ? memberChanges(before.content.members, after.content.members) : []),
      ...migrations.flatMap(({ members }) => members.map((member) => ({ ...member, isGenerated: undefined }))),
      ...changesOfNames(nodeDiff),
    ],
    (member) => `${member.change} ${fold(member.name)}`,
  );
  const isDeclarationEdited = before?.content.print !== after?.content.print;
  const statement = isDeclarationEdited ? undefined : migrations[0];
  const code = statement && [{ startLine: statement.startLine, text: statement.text }];
  const files = changedFiles(nodeDiff);
  const shown = files[0] ?? nodeDiff;
  return {
    node: id,
    graph: graph.file,
    change,
    ...placeOf(statement ?? after ?? before!),
    previousFile: before && after && before.file !== after.file ? before.file : undefined,
    previousNode: old && old.id !== id ? old.id : undefined,
    files: files.length > 0 ? files.map(({ file, change }) => ({ file, change })) : undefined,
    shapeChanged: shapeChanged(nodeDiff),
    members,
    // A folder's names are its files, unless it has patterns.
    summary: (node.patterns && summarise(members)) || (summariseFiles(files) ?? summarise(members)),
    diff: statement
      ? statement.deleted
        ? diffOf(code, [])
        : diffOf([], code)
      : diffOf(textOf(shown.before), textOf(shown.after)),
  };
}

/** Where a finding about the change points: its first changed line. */
export function anchorOf(change: Change): Pick<Finding, 'file' | 'line' | 'side'> {
  const { previousFile, startLine, diff } = change;
  const first = change.files?.[0];
  const file = first?.file ?? change.file;
  if (first?.change === 'removed') return { file, line: 1, side: 'old' };
  const added = diff.find((line) => line.change === 'added');
  if (added || !diff[0] || previousFile) return { file, line: added?.line ?? startLine };
  return { file, line: diff[0].line, side: 'old' };
}
