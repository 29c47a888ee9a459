// Notices a change that moves the members of a source out of its partner, into a helper.
import {
  describeExtraction,
  findHelper,
  foldedWords,
  isWatched,
  membersNamed,
  mostlyMissing,
} from '../locate/extraction.js';
import { locateNodes } from '../locate/locate.js';
import type { Located } from '../locate/model.js';
import { family } from '../locate/moves.js';
import type { ChangeSet } from '../rules/change-set.js';
import type { Finding } from '../rules/report.js';
import type { CheckContext } from './request.js';

/** Most edits remove fewer than two words, and for those the source need not be read. */
function losesWords(before: Located, after: Located): boolean {
  const kept = foldedWords(after.content.tokens);
  return [...foldedWords(before.content.tokens)].filter((word) => !kept.has(word)).length >= 2;
}

export async function extractions(changeSet: ChangeSet, { comparison, reader }: CheckContext): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const [partner, { before, after }] of changeSet.nodeDiffs) {
    const contracts = changeSet.contracts.to(partner).filter(({ from }) => from.current);
    if (contracts.length === 0 || !partner.current || !changeSet.isEdited(partner) || !changeSet.isTouched(partner))
      continue;
    if (!before || after?.how !== 'declaration' || !losesWords(before, after)) continue;
    const sources = await locateNodes(
      contracts.map(({ from }) => from.node),
      comparison.after,
      reader,
    );
    const entries = [...comparison.changes.values()].flatMap((change) =>
      change.after && family(change.path) === family(after.file) ? change.after : [],
    );
    for (const { from, terms } of contracts) {
      const source = sources.get(from.node)!.located;
      const missing = source ? mostlyMissing(membersNamed(source, before.content.tokens), source, after) : [];
      const found = missing.length > 0 && (await findHelper(missing, source!, after, entries, reader));
      if (
        !found ||
        isWatched(
          found,
          changeSet.contracts.from(from).map(({ to }) => to.node),
        )
      )
        continue;
      const { message, help } = describeExtraction({ ...terms.at(-1)!.edge, from: from.id, to: partner.id }, found);
      const about = changeSet.about(partner);
      findings.push({
        code: 'partner-extracted',
        severity: 'warning',
        ...about,
        message: `${partner.id} ${message}`,
        help,
      });
    }
  }
  return findings;
}
