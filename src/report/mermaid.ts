// Mermaid source from plain data. Ids are generated and labels encoded, so any text is safe in either.
import { groupBy } from '../support/collections.js';
import { oneLine, shorten } from '../support/text.js';

/** Mermaid draws nothing past either of these. */
export const MERMAID_LIMITS = { characters: 50_000, edges: 500 } as const;

const MAX_LABEL_LINE = 120;

const UNSAFE = [
  /[^\p{L}\p{N} .,:/()_=?!'…-]/u,
  // Labels are read as Markdown: emphasis, lists and bare links.
  /(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])|^[-=:]|(?<=^\d{1,9})[.)]|:(?=\/\/)|(?<=www)\./u,
  // Mermaid acts on these words even inside quotes.
  /s(?=tyle)|c(?=lassDef)|d(?=irection\s)|:(?=fa-)|(?<=wrap):/u,
];
const NEEDS_ENTITY = new RegExp(UNSAFE.map(({ source }) => source).join('|'), 'giu');

/** One line of text, or several. */
type Label = string | string[];

function encoded(label: Label): string {
  const lines = [label].flat().map((line) => shorten(oneLine(line).trim(), MAX_LABEL_LINE));
  const safe = lines.filter(Boolean).map((line) => line.replace(NEEDS_ENTITY, (mark) => `#${mark.codePointAt(0)};`));
  return safe.join('<br/>') || '#160;';
}

/** Gives each key an id of its own, since many words (`end`, for one) are not valid ids. */
function idMaker(prefix: string): (key: string) => string {
  const ids = new Map<string, string>();
  return (key) => ids.get(key) ?? ids.set(key, `${prefix}${ids.size}`).get(key)!;
}

const SHAPES = {
  box: ['[', ']'],
  round: ['(', ')'],
  stadium: ['([', '])'],
  subroutine: ['[[', ']]'],
  cylinder: ['[(', ')]'],
  diamond: ['{', '}'],
  hexagon: ['{{', '}}'],
  flag: ['>', ']'],
} as const;
const ARROWS = { solid: '-->', dashed: '-.->', thick: '==>' } as const;

export interface FlowchartNode {
  /** Any text that is unique in the chart. */
  key: string;
  label: Label;
  shape?: keyof typeof SHAPES;
  /** A key of the chart's `styles`. */
  style?: string;
  /** The title of the box that it shares with other nodes. */
  group?: string;
}

export interface FlowchartEdge {
  from: string;
  to: string;
  label?: Label;
  line?: keyof typeof ARROWS;
}

export interface Flowchart {
  direction?: 'LR' | 'TD';
  nodes: FlowchartNode[];
  /** Both ends of each must be among `nodes`. */
  edges: FlowchartEdge[];
  /** Class name to CSS, such as `fill:#fff,color:#000`. Neither is encoded. */
  styles?: Record<string, string>;
}

const diagram = (kind: string, lines: string[]): string => [kind, ...lines.map((line) => `  ${line}`)].join('\n');

export function flowchart({ direction = 'LR', nodes, edges, styles = {} }: Flowchart): string {
  const [idOf, groupIdOf] = [idMaker('n'), idMaker('g')];
  const declare = ({ key, label, shape = 'box', style }: FlowchartNode): string =>
    `${idOf(key)}${SHAPES[shape][0]}"${encoded(label)}"${SHAPES[shape][1]}${style ? `:::${style}` : ''}`;
  const declarations = [...groupBy(nodes, ({ group }) => group)].flatMap(([group, members]) =>
    group === undefined
      ? members.map(declare)
      : [`subgraph ${groupIdOf(group)}["${encoded(group)}"]`, ...members.map((node) => `  ${declare(node)}`), 'end'],
  );
  const arrows = edges.map(
    ({ from, to, label, line = 'solid' }) =>
      `${idOf(from)} ${ARROWS[line]}${label?.length ? `|"${encoded(label)}"|` : ''} ${idOf(to)}`,
  );
  const used = new Set(nodes.map(({ style }) => style));
  const classes = Object.entries(styles).flatMap(([name, css]) => (used.has(name) ? `classDef ${name} ${css}` : []));
  return diagram(`flowchart ${direction}`, [...declarations, ...arrows, ...classes]);
}

const MESSAGE_ARROWS = { call: '->>', reply: '-->>', async: '-)' } as const;

/** Participants are named by their text, and appear in the order of first use. */
export type SequenceStep =
  { from: string; to: string; label: Label; arrow?: keyof typeof MESSAGE_ARROWS } | { over: string; note: Label };

export function sequenceDiagram(steps: SequenceStep[]): string {
  const idOf = idMaker('p');
  const names = new Set(steps.flatMap((step) => ('over' in step ? [step.over] : [step.from, step.to])));
  const participants = [...names].map((name) => `participant ${idOf(name)} as ${encoded(name)}`);
  const lines = steps.map((step) =>
    'over' in step
      ? `Note over ${idOf(step.over)}: ${encoded(step.note)}`
      : `${idOf(step.from)}${MESSAGE_ARROWS[step.arrow ?? 'call']}${idOf(step.to)}: ${encoded(step.label)}`,
  );
  return diagram('sequenceDiagram', [...participants, ...lines]);
}
