// Gathers what the rules need, and asks them for the verdict.
import type { Snapshot } from '../git/snapshot.js';
import type { Graph } from '../graph/model.js';
import { Evidence } from '../impact/evidence.js';
import type { Finding, Report } from '../impact/report.js';
import type { LineFinder } from '../impact/rules/removals.js';
import type { Subject, Subjects } from '../impact/subjects.js';
import { type Assessment, type Whereabouts, assess, conclude, demanded } from '../impact/verdict.js';
import { EVERYTHING, parseWaivers } from '../impact/waivers.js';
import type { Check } from './check.js';
import { type Inquiry, type Vicinity, focusOf } from './focus.js';
import { locateNodes } from './locate.js';
import { observe } from './observe.js';
import type { Reach } from './reach.js';
import type { Reader } from './reader.js';

async function lineFinderFor({ before, after }: Subjects): Promise<LineFinder> {
  if (before.every((graph) => after.includes(graph))) return () => 1;
  const { lineFinder } = await import('../graph/positions.js');
  const finders = new Map<Graph, ReturnType<typeof lineFinder>>();
  return (graph, path) => {
    if (!finders.has(graph)) finders.set(graph, lineFinder(graph.text));
    return finders.get(graph)!(path);
  };
}

export async function whereaboutsOf(
  assessment: Assessment,
  snapshot: Snapshot,
  reader: Reader,
): Promise<Map<Subject, Whereabouts>> {
  const { observations } = assessment.evidence;
  const subjects = demanded(assessment);
  const unseen = subjects.filter((subject) => !observations.get(subject)?.after).map(({ node }) => node);
  const locations = await locateNodes(unseen, snapshot, reader, 'place');
  return new Map(
    subjects.map((subject) => {
      const { after, unresolved, sighting = after } = { ...observations.get(subject), ...locations.get(subject.node) };
      const { file, startLine, endLine } = sighting ?? { file: subject.node.loc.path, startLine: 1, endLine: 1 };
      return [subject, { file, startLine, endLine, unresolved }];
    }),
  );
}

export async function judge(
  request: Check,
  inquiry: Inquiry,
  reach: Reach,
  vicinity: Vicinity | undefined,
  warnings: Finding[],
): Promise<Report> {
  const { scope, failOn = 'error', waivers: given = [], waiveAll } = request;
  const { comparison, subjects, reader } = inquiry;
  const contracts = inquiry.contracts();
  const partners = [...reach.direct].flatMap((one) => contracts.from(one).map(({ to }) => to));
  const observations = await observe(reach, subjects, comparison, reader, partners);
  const focus = vicinity && (await focusOf(vicinity, observations, inquiry));
  const assessment = assess(new Evidence(subjects, contracts, observations, focus), await lineFinderFor(subjects));

  const parsed = [...given, ...request.messages].map(({ text, origin }) => parseWaivers(text, origin));
  return conclude(assessment, {
    scope,
    failOn,
    warnings,
    whereabouts: await whereaboutsOf(assessment, comparison.after, reader),
    waivers: [...parsed.flatMap(({ waivers }) => waivers), ...(waiveAll ? [{ target: EVERYTHING, ...waiveAll }] : [])],
    malformed: parsed.flatMap(({ malformed }) => malformed),
    isOwnOrigin: (origin) => !focus || given.some((text) => text.origin === origin),
  });
}
