// `Impact-Waive: ID -- REASON` lines, and what they let through.
import { uniqueBy } from '../support/collections.js';
import { shorten } from '../support/text.js';
import type { Finding, WaiverResult } from './report.js';
import { isSameName, namesOfFinding, namesWaivedBy } from './waiver-names.js';

export type Waiver = Omit<WaiverResult, 'used'>;

export interface MalformedWaiver {
  line: string;
  origin: string;
  cause: string;
}

export const EVERYTHING = '*';
const REASON_PLACEHOLDER = '<reason>';

export const waiverLine = (target: string, reason: string = REASON_PLACEHOLDER): string =>
  `Impact-Waive: ${target} -- ${reason}`;

// A squash merge indents the messages or puts a bullet before them. A quoted line (">") is someone else's.
const WAIVER = /^[ \t]*(?:[*-][ \t]+)?Impact-Waive\b[ \t]*(:?)(.*)$/gim;
// Editors turn "--" into a dash.
const SEPARATOR = /(?:^|\s)(?:--|—|–)(?:\s|$)/;

/** Pull request templates explain waivers inside HTML comments, which nobody sees and so nobody means. */
function withoutHtmlComments(text: string): string {
  const [first, ...rest] = text.split('<!--');
  return (
    first + rest.map((part) => (part.includes('-->') ? part.slice(part.indexOf('-->') + 3) : `<!--${part}`)).join('')
  );
}

export function parseWaivers(text: string, origin: string): { waivers: Waiver[]; malformed: MalformedWaiver[] } {
  const waivers: Waiver[] = [];
  const malformed: MalformedWaiver[] = [];
  for (const [line, colon, rest] of withoutHtmlComments(text).matchAll(WAIVER)) {
    const separator = SEPARATOR.exec(rest!);
    const written = rest!.slice(0, separator?.index).trim();
    // Prose that happens to start with the word.
    if (!colon && !(separator && written.includes(':'))) continue;
    const target = written
      .replace(/(?<=^|[\s,])`|`(?=[\s,]|$)/g, '')
      .replace(/\s->\s/, ' -> ')
      .replace(/\s{2,}/g, ' ');
    const reason = separator ? rest!.slice(separator.index + separator[0].length).trim() : '';
    const cause = !colon
      ? 'has no colon'
      : target === '' || target === EVERYTHING
        ? 'names no node'
        : (reason === '' || reason === REASON_PLACEHOLDER) && 'gives no reason';
    if (cause) malformed.push({ line: shorten(line.trim(), 200), origin, cause });
    else waivers.push({ target, reason, origin });
  }
  return { waivers, malformed };
}

/** Leaves out the nodes with the same ids in other graphs. */
export const inGraph = (target: string, graph: string): string => `${target} in ${graph}`;

function targetsOf({ node, partner, graph }: Finding): string[] {
  const targets = [...(partner === undefined ? [] : [`${node} -> ${partner}`, partner]), node];
  return [...targets.map((target) => inGraph(target, graph)), ...targets, EVERYTHING];
}

export function waivedFinding(finding: Finding, { reason, origin }: Omit<Waiver, 'target'>): Finding {
  const message = `${finding.message}; waived (${origin}): ${reason}`;
  const waived = { code: finding.code, reason, origin };
  return { ...finding, code: 'partner-waived', severity: 'notice', message, help: undefined, fix: undefined, waived };
}

/** The narrowest first. Several waivers by name may cover a finding between them. */
function waiversCovering(finding: Finding, waivers: Waiver[]): Waiver[] {
  const targets = targetsOf(finding);
  const byName = namesOfFinding(finding).map((name) =>
    waivers.filter((waiver) =>
      targets.some((target) => namesWaivedBy(waiver.target, target).some((one) => isSameName(one, name))),
    ),
  );
  return [
    ...(byName.every(({ length }) => length > 0) ? byName.flat() : []),
    ...targets.flatMap((target) => waivers.filter((waiver) => waiver.target === target)),
  ];
}

/** Turns each covered error and warning into a notice. */
export function applyWaivers(findings: Finding[], given: Waiver[]): { findings: Finding[]; waivers: WaiverResult[] } {
  const waivers = uniqueBy(given, ({ target, reason }) => `${target}\0${reason}`);
  const used = new Set<Waiver>();
  const settled = findings.map((finding): Finding => {
    const covering = finding.severity === 'notice' ? [] : waiversCovering(finding, waivers);
    for (const waiver of covering) used.add(waiver);
    return covering[0] ? waivedFinding(finding, covering[0]) : finding;
  });
  return { findings: settled, waivers: waivers.map((waiver) => ({ ...waiver, used: used.has(waiver) })) };
}
