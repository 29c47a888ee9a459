// The real Mermaid parser, which needs a DOM to load.
import { JSDOM } from 'jsdom';

const { window } = new JSDOM('');
Object.assign(globalThis, { window, document: window.document });
const { default: mermaid } = await import('mermaid');
mermaid.initialize({ startOnLoad: false });

/** Mermaid holds entities as placeholders until it draws. */
const shown = (label = '') =>
  label.replace(/<br\s*\/?>/g, '\n').replace(/ﬂ°°(\d+)¶ß/g, (_, point) => String.fromCodePoint(Number(point)));

/**
 * Throws unless Mermaid would draw `source`. Gives `{ nodes, edges }` as a reader would see them: a flowchart's
 * `{ label, classes }` and `{ from, to, label }`, or a sequence diagram's participants and messages. Ends are labels.
 */
export async function parseMermaid(source) {
  if (source.length > 50_000) throw new Error(`Mermaid draws at most 50,000 characters, not ${source.length}`);
  const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
  const nodes = new Map(
    [...(db.getVertices?.() ?? db.getActors())].map(([id, { text, description, classes }]) => [
      id,
      { label: shown(text ?? description), classes },
    ]),
  );
  const edges = (db.getEdges?.() ?? db.getMessages()).map(({ start, from, end, to, text, message }) => ({
    from: nodes.get(start ?? from)?.label,
    to: nodes.get(end ?? to)?.label,
    label: shown(text ?? message),
  }));
  return { nodes: [...nodes.values()], edges };
}

/** The source of each Mermaid block in some Markdown. */
export const mermaidBlocks = (markdown) =>
  [...markdown.matchAll(/^(`{3,})mermaid\n([^]*?)\n\1$/gm)].map((match) => match[2]);
