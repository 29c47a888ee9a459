// The code's part of a trace. This module loads ts-morph.
import type { GraphNode } from '../../graph/model.js';
import type { Call, Reached, Routine, Trace } from '../../report/trace-model.js';
import { groupBy, uniqueBy } from '../../support/collections.js';
import { orderedGroups } from '../../support/cycles.js';
import { CodeProject } from '../project.js';
import { type Descent, walkDown } from './callees.js';
import { type Walk, usesOf, walkUp } from './callers.js';
import { Code, type Included } from './code.js';
import type { Sources } from './coverage.js';
import { nameUnits, signatureOf } from './naming.js';
import type { Exposure } from './risk.js';
import { isTest } from './roles.js';
import { effectsNaming, unitOf } from './start.js';
import { sketch } from './syntax.js';
import type { Target } from './target.js';
import { type Unit, qualifiedName } from './units.js';
import type { Link } from './uses.js';

export interface Scope extends Included {
  levels: Trace['levels'];
  /** Inferring a return type can cost more than the rest of the trace. */
  signatures?: boolean;
}

export interface Followed extends Pick<
  Trace,
  'target' | 'callers' | 'callees' | 'calls' | 'effects' | 'unresolved' | 'dependencies' | 'notes'
> {
  nodes: Set<GraphNode>;
  exposure: Exposure;
}

const linksOf = (effects: Descent['effects']): Link[] =>
  effects.map(({ node, unit }) => ({
    from: unit,
    to: undefined,
    site: node,
    kind: 'use',
    awaited: false,
    detached: false,
  }));

function openCode(root: string, { snapshot }: Sources, targets: Target[], included: Included): Code {
  const project = new CodeProject(root, snapshot);
  return new Code(
    project,
    targets.map(({ file }) => file).filter((file) => project.scripts.has(file)),
    included,
  );
}

/** The links that lie on a cycle. */
function recursiveAmong(links: Link[]): Set<Link> {
  const [outgoing, incoming] = [groupBy(links, ({ from }) => from), groupBy(links, ({ to }) => to)];
  const forward = (unit: Unit): Unit[] => outgoing.get(unit)?.flatMap(({ to }) => to ?? []) ?? [];
  const backward = (unit: Unit): Unit[] => incoming.get(unit)?.map(({ from }) => from) ?? [];
  const groups = orderedGroups([...outgoing.keys()], forward, backward);
  const groupOf = new Map(groups.flatMap((group) => group.map((unit) => [unit, group] as const)));
  return new Set(links.filter(({ from, to }) => to && groupOf.get(from) === groupOf.get(to)));
}

/** Tests are loaded level by level, and only until one is found. */
function nearestTests(code: Code, start: Unit | undefined, target: Target, up: Walk): Link[] {
  const tests = new Set([...code.project.scripts.keys()].filter(isTest));
  let found = [
    ...usesOf(code, start ? [start] : [], true, tests).links,
    ...linksOf(effectsNaming(code, target.id ?? '', tests)),
  ];
  for (const level of groupBy(up.depths, ([, depth]) => depth).values()) {
    if (found.length === 0)
      found = usesOf(
        code,
        level.map(([unit]) => unit),
        false,
        tests,
      ).links;
  }
  return uniqueBy(found, ({ site }) => code.fileOf(site));
}

/** One project serves all the targets. */
export async function callersOfEach(
  root: string,
  sources: Sources,
  targets: Target[],
  levels: number,
): Promise<(Routine & { depth: number })[][]> {
  const code = openCode(root, sources, targets, {});
  const walks = targets.map((target) => {
    const start = unitOf(code, target);
    const walk = walkUp(code, start ? [start] : [], levels, linksOf(effectsNaming(code, target.id ?? '')));
    return uniqueBy(
      walk.links.filter(({ from }) => from !== start),
      ({ from }) => from,
    ).map(({ from, site }) => ({ from, site, depth: walk.depths.get(from)! }));
  });
  const { routines } = await nameUnits(
    code,
    walks.flat().map(({ from }) => from),
    sources,
  );
  return walks.map((walk) =>
    walk.map(({ from, site, depth }) => ({ ...routines.get(from)!, ...code.at(site), depth })),
  );
}

/** `fallback` describes the target if it is not code. */
export async function follow(
  root: string,
  sources: Sources,
  target: Target,
  fallback: Routine,
  scope: Scope,
): Promise<Followed> {
  const code = openCode(root, sources, [target], scope);
  const start = unitOf(code, target);
  const naming = effectsNaming(code, target.id ?? '');
  const up = walkUp(code, start ? [start] : [], scope.levels.callers, linksOf(naming));
  const down = start && walkDown(code, start, scope.levels.callees);
  const below = start ? [start, ...down!.depths.keys()] : [];
  const signatures = new Map(scope.signatures ? below.map((unit) => [unit, signatureOf(code, unit)]) : []);
  const tests = nearestTests(code, start, target, up);

  const { routines, nodes } = await nameUnits(
    code,
    [...below, ...up.depths.keys(), ...naming.map(({ unit }) => unit)],
    sources,
  );
  const routineOf = (unit: Unit | undefined): Routine => (unit && routines.get(unit)) || fallback;
  const withSignature = (unit: Unit | undefined): Routine => ({
    ...routineOf(unit),
    signature: unit && signatures.get(unit),
  });
  const recursive = recursiveAmong([...up.links, ...(down?.links ?? [])]);

  const callsOf = ({ links }: Walk, side: Call['side']): Call[] =>
    links.map((link) => {
      const { from, to, site, kind, awaited, detached, via } = link;
      const ends = { from: routineOf(from).key, to: routineOf(to).key, side, ...code.at(site) };
      return { ...ends, kind, awaited, detached, recursive: recursive.has(link), via: via && qualifiedName(via) };
    });
  const reachedBy = (walk: Walk, end: 'from' | 'to'): Reached[] =>
    [...groupBy(walk.links, (link) => link[end]!)].map(([unit, links]) => ({
      ...(end === 'to' ? withSignature(unit) : { ...routineOf(unit), line: code.at(links[0]!.site).line }),
      depth: walk.depths.get(unit)!,
      awaited: links[0]!.awaited,
      recursive: links.some((link) => recursive.has(link)),
    }));
  const distinct = <Item>(items: Item[]): Item[] => uniqueBy(items, (item) => JSON.stringify(item));
  const dependents = code
    .imports()
    .dependentsOf(target.file, ({ from }) => from !== target.file && code.files.has(from));
  return {
    target: withSignature(start),
    callers: reachedBy(up, 'from'),
    callees: down ? reachedBy(down, 'to') : [],
    calls: distinct([...callsOf(up, 'caller'), ...(down ? callsOf(down, 'callee') : [])]),
    effects: distinct(
      [...naming, ...(down?.effects ?? [])].map(({ kind, node, detail, unit }) => ({
        kind,
        ...code.at(node),
        detail,
        in: routineOf(unit).key,
      })),
    ),
    unresolved: distinct([
      ...up.unresolved.map(({ callee }) => ({
        call: sketch(callee),
        ...code.at(callee, callee.end - 1),
        side: 'caller' as const,
      })),
      ...(down?.unresolved ?? []).map(({ callee, unit }) => ({
        call: sketch(callee),
        ...code.at(callee, callee.end - 1),
        side: 'callee' as const,
        in: routineOf(unit).key,
      })),
    ]),
    dependencies: distinct(
      (down?.dependencies ?? []).map(({ callee, name, unit }) => ({
        package: name,
        call: sketch(callee),
        ...code.at(callee, callee.end - 1),
        in: routineOf(unit).key,
      })),
    ),
    notes: [...code.project.configs.broken].map(
      (file) => `${file} is not valid JSON, so imports that rely on it may be missed.`,
    ),
    nodes,
    exposure: {
      dependents: {
        direct: [...dependents.values()].filter(({ to }) => to === target.file).length,
        total: dependents.size,
      },
      cycles: code.imports().cyclesThrough(target.file),
      tests: tests.map(({ site, to }) => ({ ...code.at(site), through: routineOf(to).key })),
    },
  };
}
