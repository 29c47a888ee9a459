// What a user may mean by one end of a link: an id, a name, `FILE#NAME`, `FILE:LINE`, a range, a file or a folder.
import type { Entry } from '../git/snapshot.js';
import { fromRoot } from '../graph-files/load.js';
import type { Workspace } from '../graph-files/workspace.js';
import { spellLoc } from '../graph/edit-loc.js';
import { LOC_SUFFIX, isOutside, joinPath, parseLoc } from '../graph/loc.js';
import type { Graph, GraphNode, Loc } from '../graph/model.js';
import { type Candidate, choose } from '../locate/candidates.js';
import { extentOf, filesOf, followLinks } from '../locate/files.js';
import { Search, findInFile, foundIn } from '../locate/search.js';
import { GateError } from '../support/errors.js';
import { nearest } from '../support/nearest.js';
import { shellWord } from '../support/text.js';
import type { DeclarationKind } from '../symbols/model.js';
import { partsOfId } from './ids.js';
import { askWhich, isIncidental, meaningsOf } from './meanings.js';
import type { End } from './nodes.js';

/** `orders` is the table or the type, since the folder is `orders/`. */
const BEFORE_A_FOLDER: DeclarationKind[] = ['table', 'type', 'function', 'endpoint'];

/** The node with this id, or those with this bare name. */
export function nodesCalled({ nodes }: Graph, text: string): GraphNode[] {
  return nodes.has(text) ? [nodes.get(text)!] : [...nodes.values()].filter(({ name }) => name === text);
}

export class EndFinder {
  private readonly search: Search;
  private readonly known = new Map<string, End>();

  constructor(private readonly workspace: Workspace) {
    this.search = new Search(workspace.snapshot, workspace.reader);
  }

  async find(text: string): Promise<End> {
    if (!this.known.has(text)) this.known.set(text, await this.read(text));
    return this.known.get(text)!;
  }

  private async read(text: string): Promise<End> {
    const spelt = text.replace(/^file:/, '');
    const suffix = LOC_SUFFIX.exec(spelt);
    const written = suffix ? spelt.slice(0, suffix.index) : spelt;
    const path = /^(?:[A-Z]+ \/|$)/.test(written) ? undefined : await this.existing(written);
    if (path !== undefined && suffix) return this.atLines({ ...parseLoc(spelt, '').loc, path });
    if (path !== undefined && (spelt !== text || /[./\\*]/.test(written))) return { loc: { path } };

    const hash = text.indexOf('#');
    const file = hash > 0 ? await this.existing(text.slice(0, hash)) : undefined;
    const entry = file === undefined ? undefined : this.workspace.snapshot.entry(file);
    return entry ? this.inFile(text.slice(hash + 1), entry) : this.anywhere(text, path);
  }

  /** A path is read from the current folder, or else from the root, which is how we print them. */
  private async existing(written: string): Promise<string | undefined> {
    const { where, snapshot, reader } = this.workspace;
    for (const path of [fromRoot(where, written), joinPath('', written)].filter((one) => !isOutside(one))) {
      const extent = await extentOf(followLinks(path, snapshot, reader), [snapshot]);
      // A name that differs from a folder's only in case is a name.
      if (filesOf(extent, snapshot).length > 0 && (extent.path === path || /[./]/.test(written))) return extent.path;
    }
    return undefined;
  }

  private async atLines(loc: Loc): Promise<End> {
    const entry = this.workspace.snapshot.entry(loc.path);
    const source = entry && (await this.workspace.reader.sourceOf(entry));
    const line = loc.line!;
    if (!source || (loc.endLine ?? line) > source.lines.count || (loc.endLine ?? line) < line) {
      throw new GateError(
        `${loc.path} has no lines ${spellLoc(loc).slice(loc.path.length + 1)}`,
        'check the line numbers',
      );
    }
    if (loc.endLine !== undefined) return { loc };
    const isAround = ({ parts }: Candidate): boolean =>
      parts.some((part) => part.startLine <= line && line <= part.endLine);
    const declared = [...source.all(), ...(await source.createdTables())].filter(isAround);
    const around = declared.length > 0 ? declared : source.keysNear(line).filter(isAround);
    const starting = around.filter(({ startLine }) => startLine === line);
    // A class on one line holds its methods, but a line that starts several things means the outermost.
    const outermost = starting.sort((a, b) => a.spans[0]!.start - b.spans[0]!.start)[0];
    const candidate = outermost ?? choose(around, line);
    if (candidate) return { found: foundIn(source, candidate) };
    const remedy = `give FILE#NAME, lines as ${loc.path}:START-END, or the file alone`;
    throw new GateError(`no declaration is at ${spellLoc(loc)}`, remedy);
  }

  private async inFile(text: string, entry: Entry): Promise<End> {
    const { reader } = this.workspace;
    const meanings = await meaningsOf(text, (target) => findInFile(target, entry, reader));
    if (meanings.length === 1) return meanings[0]!;
    if (meanings.length > 1) throw askWhich(`"${text}" is ambiguous; it may be any of:`, meanings);
    const source = await reader.sourceOf(entry);
    const declared = source?.all().map(({ declarations }) => declarations[0]!.name) ?? [];
    const guess = nearest(partsOfId(text).name, declared, 2);
    throw new GateError(
      `nothing is called "${text}" in ${entry.path}${source?.isParsed ? '' : ', which has no parser'}`,
      guess ? `did you mean "${guess}"?` : `give ${entry.path}:LINE, ${entry.path}:START-END or the file alone`,
    );
  }

  /** `path` is the file or folder with this name, if there is one. */
  private async anywhere(text: string, path: string | undefined): Promise<End> {
    const meanings = await meaningsOf(text, (target) => this.search.find(target, () => true));
    const [first] = meanings;
    const isOnlyIncidental =
      first !== undefined && meanings.every(({ found }) => isIncidental(found)) && /^[\w$-]+$/.test(text);
    const ambiguous = `"${text}" is ambiguous; it may be any of:`;
    if (path !== undefined) {
      if (!first || isOnlyIncidental) return { loc: { path } };
      const isFile = this.workspace.snapshot.entry(path) !== undefined;
      if (isFile || !BEFORE_A_FOLDER.includes(first.found.declaration.kind)) {
        throw askWhich(ambiguous, meanings, [isFile ? `./${text}` : `${text}/`]);
      }
    }
    if (isOnlyIncidental)
      throw askWhich(`nothing is declared as "${text}"; it is only a key or variable at:`, meanings);
    if (meanings.length > 1) throw askWhich(ambiguous, meanings);
    if (first) return first;
    const guess = this.pathLike(text);
    throw new GateError(
      `nothing is called "${text}" in the graph or the project's own code`,
      guess ? `did you mean ${shellWord(guess)}?` : 'check the spelling, or give FILE:LINE, FILE#NAME or a FILE',
    );
  }

  /** The same text with a file that exists, if its path is misspelt or lacks its folders. */
  private pathLike(text: string): string | undefined {
    const [written] = text.split(/[#:]/) as [string];
    const paths = this.search.files().map(({ path }) => path);
    const isPath = /[./]/.test(written);
    const guess =
      paths.find((path) => path.endsWith(`/${written}`)) ?? (isPath ? nearest(written, paths, 2) : undefined);
    return guess && guess + text.slice(written.length);
  }
}
