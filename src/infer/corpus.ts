// The project's own text, read once for each blob, so that a replay pays only for what a commit changed.
import type { Entry, Snapshot } from '../git/snapshot.js';
import type { Reader } from '../locate/reader.js';
import { looksGenerated } from '../support/provenance.js';
import { looksBinary } from '../support/text.js';
import { isDocument } from '../symbols/file-names.js';
import { isCode } from '../symbols/registry.js';
import { isSearched, isSettingsOrTexts } from './quiet-files.js';

const LARGEST_FILE = 500_000;
const LARGEST_DATA = 30_000;
const LARGEST_JSON = 100_000;
/** Lines this long on average were not written by hand. */
const MINIFIED_LINE = 400;
/** No list is looked for in these, and unpacking them would be most of a search. */
const BULKY = [
  ...'.png .jpg .gif .webp .svg .mp4 .pdf .gz .zip .ttf .woff2 .po .mo'.split(' '),
  ...'.map .min.js .css .lock -lock.json -lock.yaml snapshot.json'.split(' '),
];
const READ_AT_ONCE = 1000;
const KEPT_CHARACTERS = 60_000_000;
const KEPT_RESULTS = 20_000;

/** Text in which `includes` finds a name whatever its case style. */
export const squeezed = (text: string): string => text.toLowerCase().replace(/[-_ ]+/g, '');

/**
 * People write a long API description in YAML, or in many files. go-swagger and Docusaurus mark what they write, and
 * Go's other tools name each schema with its package.
 */
export const isApiDump = (text: string): boolean =>
  (text.length > LARGEST_DATA && /^\{\s*"(?:openapi|swagger)"/.test(text)) ||
  /\bx-go-package"?:|#\/(?:definitions|components\/schemas)\/[a-z]\w*\.[A-Z]/.test(text) ||
  (text.startsWith('---') && text.includes('\napi: eJ'));

/** Cobra's page for one command, or a catalogue that FormatJS compiled. Neither has to say so. */
const isUnmarkedOutput = (text: string): boolean =>
  (text.includes(' [flags]\n```') && /^#+ Options\n\n```/m.test(text)) ||
  /^\{\s*"[^"\n]+": ?\[\s*\{\s*"type": ?\d,\s*"value"/.test(text);

const isDataset = (path: string, { length }: string): boolean =>
  length > LARGEST_JSON && path.endsWith('.json') && !isSettingsOrTexts(path) && !/schema/i.test(path);

const isHandWritten = (path: string, text: string): boolean =>
  text.length <= LARGEST_FILE &&
  !isDataset(path, text) &&
  !looksBinary(text) &&
  !looksGenerated(text) &&
  !isApiDump(text) &&
  !isUnmarkedOutput(text) &&
  text.length < 5000 + MINIFIED_LINE * text.split('\n').length;

/** Whether JSON is a dataset depends on its path too. */
const keyOf = ({ id, path }: Entry): string => (path.endsWith('.json') ? id + path : id);

export class Corpus {
  private readonly texts = new Map<string, string>();
  private readonly results = new Map<string, Promise<unknown>>();
  private readonly searched = new Map<string, boolean>();
  private characters = 0;

  constructor(readonly reader: Reader) {}

  /** The files that may match one of these extended regular expressions: all of them, if git cannot be asked. */
  filesIn(snapshot: Snapshot, patterns?: string[], skippedEndings: string[] = []): Entry[] {
    if (patterns?.length === 0) return [];
    // Git runs each pattern over the text by itself, so one alternation is far quicker.
    const paths = patterns && snapshot.search?.('', [[...new Set(patterns)].join('|')], [...BULKY, ...skippedEndings]);
    const entries = paths
      ? [...new Set(paths)].sort().flatMap((path) => snapshot.entry(path) ?? [])
      : snapshot.under('');
    return entries.filter((entry) => {
      if (!this.searched.has(entry.path)) this.searched.set(entry.path, isSearched(entry));
      return this.searched.get(entry.path);
    });
  }

  /** Each file with its `squeezed` text, leaving out those that are generated, binary or huge. */
  *read(entries: Entry[]): Generator<[Entry, string]> {
    for (let at = 0; at < entries.length; at += READ_AT_ONCE) {
      const batch = entries.slice(at, at + READ_AT_ONCE);
      this.reader.prefetch(batch.filter((entry) => !this.texts.has(keyOf(entry))));
      for (const entry of batch) {
        const text = this.squeezedOf(entry);
        if (text) yield [entry, text];
      }
    }
  }

  /** Empty for a file that `read` leaves out. */
  squeezedOf(entry: Entry): string {
    const known = this.texts.get(keyOf(entry));
    if (known !== undefined) return known;
    if (this.characters > KEPT_CHARACTERS) {
      this.texts.clear();
      this.characters = 0;
    }
    const text = this.reader.textOf(entry) ?? '';
    const kept = isHandWritten(entry.path, text) ? squeezed(text) : '';
    this.texts.set(keyOf(entry), kept);
    this.characters += kept.length;
    return kept;
  }

  /** The lines of one version of a file that another lacks, whatever their indentation. */
  linesOnlyIn(entry: Entry | undefined, other: Entry | undefined): string {
    const linesOf = (one: Entry | undefined): string[] => (one && this.reader.textOf(one)?.split('\n')) || [];
    const known = new Set(linesOf(other).map((line) => line.trim()));
    return linesOf(entry)
      .filter((line) => !known.has(line.trim()))
      .join('\n');
  }

  /** Data this large is nearly always written by a tool, and has almost any few words. */
  isBulkData(entry: Entry): boolean {
    return !isCode(entry.path) && !isDocument(entry.path) && this.squeezedOf(entry).length > LARGEST_DATA;
  }

  /** Remembers the answer to one question about one version of a file. */
  remember<Result>({ id, path }: Entry, question: string, answer: () => Promise<Result>): Promise<Result> {
    const key = `${id}\0${path}\0${question}`;
    if (this.results.size > KEPT_RESULTS) this.results.clear();
    if (!this.results.has(key)) this.results.set(key, answer());
    return this.results.get(key) as Promise<Result>;
  }
}
