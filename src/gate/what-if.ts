// `impact --node`: the report on a change that has not been made yet.
import type { Snapshot } from '../git/snapshot.js';
import { Contracts } from '../impact/contracts.js';
import { Evidence } from '../impact/evidence.js';
import type { Observation } from '../impact/observation.js';
import type { Finding, Report } from '../impact/report.js';
import { type Subject, subjectsOf } from '../impact/subjects.js';
import { tally } from '../impact/tally.js';
import { assess, conclude } from '../impact/verdict.js';
import type { Graphs } from './graphs.js';
import { whereaboutsOf } from './judge.js';
import { subjectsNamed } from './known-nodes.js';
import { locateNodes } from './locate.js';
import type { Reader } from './reader.js';
import { opaque } from './sightings.js';

function inFutureTense(finding: Finding): Finding[] {
  const { code, node, partner } = finding;
  if (code === 'partner-untouched') {
    const message = `a change to ${node} requires one to ${partner}`;
    return [{ ...finding, code: 'partner-required', severity: 'notice', message, help: undefined }];
  }
  return ['invariant-in-scope', 'flow-affected', 'node-unresolved'].includes(code) ? [finding] : [];
}

export async function whatIf(name: string, snapshot: Snapshot, graphs: Graphs, reader: Reader): Promise<Report> {
  const found = await graphs.soundIn(snapshot);
  const subjects = subjectsOf({ before: found, after: found });
  const named = subjectsNamed(subjects.all, name);
  const locations = await locateNodes(
    named.map(({ node }) => node),
    snapshot,
    reader,
    'place',
  );
  const imagined = named.map((subject): [Subject, Observation] => {
    const { sighting, unresolved } = locations.get(subject.node)!;
    const nowhere = { how: 'file', file: subject.node.loc.path, startLine: 1, endLine: 1 } as const;
    const side = (print: string): Observation['after'] => ({
      ...nowhere,
      code: [],
      names: [],
      ...sighting,
      content: opaque(print),
    });
    return [subject, { before: side('as it is'), after: side('as it would be'), unresolved }];
  });
  const assessment = assess(new Evidence(subjects, new Contracts(subjects), new Map(imagined)), () => 1);
  const report = conclude(assessment, {
    scope: { mode: 'node', node: named[0]!.id },
    failOn: 'never',
    whereabouts: await whereaboutsOf(assessment, snapshot, reader),
    waivers: [],
    malformed: [],
    warnings: [],
    isOwnOrigin: () => false,
  });
  return {
    ...report,
    ...tally(report.findings.flatMap(inFutureTense), 'never'),
    changes: [],
    contracts: report.contracts.map((contract) => ({ ...contract, status: 'next' })),
  };
}
