// A likely partner as findings: one for each name, with the evidence and the two commands.
import type { Snapshot } from '../git/snapshot.js';
import { folderOf, isWithin } from '../graph/loc.js';
import type { Graph } from '../graph/model.js';
import type { Reader } from '../locate/reader.js';
import { fixForMissing, fixForStale, nameText } from '../names/fix.js';
import type { Mention, Name } from '../names/model.js';
import type { Finding } from '../rules/report.js';
import { Lines } from '../support/lines.js';
import { commandLine } from '../support/text.js';
import { isEnvFile } from '../symbols/file-names.js';
import { endOf } from './ends.js';
import type { Likely } from './likely.js';

function evidenceOf({ list, holder: { site, held }, past: { followed } }: Likely): string {
  const total = list.before.length;
  const share = held.length === total ? `all ${total}` : `${held.length} of the ${total}`;
  const names = list.pattern ? `names in ${list.pattern}` : 'names';
  const past =
    followed > 0 ? `, and followed ${followed === 1 ? 'an earlier addition' : `${followed} earlier additions`}` : '';
  return `${site.path} has ${share} other ${names}${past}`;
}

/** Among several graphs, the innermost that holds both ends. */
function graphFlag({ list, holder }: Likely, graphs: Graph[]): string[] {
  if (graphs.length < 2) return [];
  const files = graphs.map(({ file }) => file).sort((a, b) => folderOf(b).length - folderOf(a).length);
  const holdsBoth = (file: string): boolean => [list, holder].every(({ site }) => isWithin(folderOf(file), site.path));
  return ['--graph', files.find(holdsBoth) ?? files.at(-1)!];
}

export async function findingsOf(
  likely: Likely,
  snapshot: Snapshot,
  reader: Reader,
  graphs: Graph[],
): Promise<Finding[]> {
  const { list, holder } = likely;
  const [from, to] = [await endOf(list.site, snapshot, reader), await endOf(holder.site, snapshot, reader)];
  // `link` gives a file or folder with patterns an id of this kind.
  if (list.pattern && !list.site.declaration) from.id = `names:${list.site.path}`;
  const graph = graphFlag(likely, graphs);
  const commands = {
    keep: commandLine(
      'link',
      from.text,
      to.text,
      '--when',
      'names',
      ...(list.pattern ? ['--names', list.pattern] : []),
      ...graph,
    ),
    dismiss: commandLine('dismiss', from.key, to.key, ...graph),
  };
  const lines = new Lines(reader.textOf(snapshot.entry(holder.site.path)!)!);
  function finding(
    { name, file, line }: Name,
    at: Mention | undefined,
    own: Pick<Finding, 'message' | 'fix' | 'side'>,
  ): Finding {
    const partnerLine = at?.line ?? holder.site.startLine;
    return {
      code: 'partner-likely',
      severity: 'warning',
      node: from.id,
      partner: to.id,
      graph: '',
      file,
      line,
      name,
      ...own,
      partnerAt: { file: holder.site.path, startLine: partnerLine, endLine: partnerLine },
      partnerLine: isEnvFile(holder.site.path) ? undefined : lines.textOf(partnerLine),
      reason: evidenceOf(likely),
      help: `keep it as a contract: ${commands.keep}; or dismiss it for good: ${commands.dismiss}`,
      commands,
    };
  }
  return [
    ...holder.missing.map((one) =>
      finding(one.name, one.sibling, {
        message: `${to.id} lacks ${nameText(one.name)}, which ${from.id} ${list.isLoss ? 'still' : 'now'} has`,
        fix: fixForMissing(one),
      }),
    ),
    ...holder.stale.map((one) =>
      finding(one.name, one.mention, {
        message: `${to.id} still has ${nameText(one.name)}, which ${from.id} dropped`,
        fix: fixForStale(one),
        side: 'old',
      }),
    ),
  ];
}
