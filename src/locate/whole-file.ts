// A node of a custom kind is its whole file when nothing there has its name. Version 0.1 could name less than we do,
// so such a node takes one of the newer names only if the line in its loc says that it means something inside.
import { posix } from 'node:path';
import { BUILT_IN_KINDS, type GraphNode } from '../graph/model.js';
import { fold } from '../support/spelling.js';
import { wasComparedWhole } from '../symbols/registry.js';
import { type Candidate, choose } from './candidates.js';

/** `server.port` and `DB_PORT` are not what anyone calls a file. */
const KEY_LIKE = /\.|^[A-Z\d_]+$/;

const isAt = ({ parts }: Candidate, line: number | undefined): boolean =>
  line !== undefined && parts.some(({ startLine, endLine }) => startLine <= line && line <= endLine);

function isNamedAfterFile({ name, loc }: GraphNode): boolean {
  const file = posix.basename(loc.path);
  return [file, file.replace(/(?<=.)\..*/, '')].some((one) => fold(one) === fold(name));
}

/** Line 1 is also a way to write "this file". Any other line may be stale, as every loc's may. */
function pointsInside(node: GraphNode, candidate: Candidate): boolean {
  const { line } = node.loc;
  if (line === undefined) return false;
  if (isNamedAfterFile(node)) return line > 1 && isAt(candidate, line);
  return line > 1 || candidate.startLine === 1 || KEY_LIKE.test(node.name);
}

/** The candidate that a node means, or nothing if it means its whole file. */
export function chooseFor(node: GraphNode, candidates: Candidate[]): Candidate | undefined {
  const { path, line } = node.loc;
  const isLater = ({ declarations }: Candidate): boolean =>
    wasComparedWhole(path) || declarations.every((one) => one.isFallback);
  const known = candidates.filter((candidate) => !isLater(candidate));
  if (known.length > 0) return choose([...known, ...candidates.filter((one) => isLater(one) && isAt(one, line))], line);
  const chosen = choose(candidates, line);
  const isCustom = !BUILT_IN_KINDS.has(node.kind) && node.kind !== 'block';
  return chosen && isCustom && !pointsInside(node, chosen) ? undefined : chosen;
}
