// The statements that make a table, type or routine what it is, through any renames.
import type { Entry, Snapshot } from '../git/snapshot.js';
import type { LineRange } from '../support/lines.js';
import { runsOnce } from './files.js';
import type { Alteration } from './operation.js';
import { inRunningOrder } from './order.js';
import { type SchemaName, isAbout, mayBeMentioned, renamedTo } from './schema-name.js';
import { type Texts, alterationsOf, foldedTextOf } from './stored.js';

export interface Step extends Alteration {
  file: string;
  /** The statement that the node's loc points at. */
  isDeclaration: boolean;
  /** Its place among all statements. Absent in a file that does not say when it runs. */
  turn: number | undefined;
}

export interface History {
  steps: Step[];
  /** The statements that rename or drop it, after which nothing takes the name. The last tells what became of it. */
  departures: Step[];
}

const STATEMENTS_PER_FILE = 2 ** 24;
const CREATES_VIEW = /^create[^(]*?(?:\b|(?<=create))view\b/i;

const identityOf = ({ file, startLine, print }: Step): string => `${file}\0${startLine}\0${print}`;

/** Whether the step decides what has the name. */
const movesName = ({ verb }: Alteration): boolean => verb !== 'alter';

/** A view that is left under the old name only stands in for the table. */
function departureIn(steps: Step[]): Step | undefined {
  // `CREATE OR REPLACE` comes as a drop and then a create.
  const moves = steps.filter((one) => movesName(one) && one.print !== 'replace');
  const isTable = !CREATES_VIEW.test(moves[0]?.print ?? '');
  const last = moves.findLast(({ print }) => !isTable || !CREATES_VIEW.test(print));
  const isLeaving = last && !last.creates && !last.isNewName;
  return isLeaving && (last.newName || last === moves.at(-1)) ? last : undefined;
}

/** What ran before `first` was about an older table of that name. A file with no turn is taken to run next. */
function startingAt(first: Step, steps: Step[]): Step[] {
  const others = steps.filter(({ turn }) => turn === undefined && first.turn !== undefined);
  return [first, ...others, ...steps.filter(({ turn = -1 }) => turn > (first.turn ?? -1))];
}

/** `files` are the node's migrations in `snapshot`, and its own file. */
export async function historyOf(
  subject: SchemaName,
  { startLine, endLine }: LineRange,
  files: Entry[],
  snapshot: Snapshot,
  reader: Texts,
): Promise<History> {
  reader.prefetch(files);
  const ordered = inRunningOrder(files, (file) => reader.textOf(file) ?? '');
  async function stepsAbout(name: SchemaName): Promise<Step[]> {
    const steps: Step[] = [];
    for (const [place, entry] of ordered.entries()) {
      const { path: file } = entry;
      if (!mayBeMentioned(name, foldedTextOf(entry, reader), file)) continue;
      const isOwnFile = file === subject.loc;
      const hasTurn = isOwnFile || runsOnce(file);
      const own = (await alterationsOf(entry, snapshot, reader)).flatMap((one, at): Step[] => {
        if (one.isRollback || !isAbout(name, one, file)) return [];
        const isDeclaration = isOwnFile && one.creates && one.startLine >= startLine && one.startLine <= endLine;
        return [{ ...one, file, isDeclaration, turn: hasTurn ? place * STATEMENTS_PER_FILE + at : undefined }];
      });
      // A dump or a script drops and creates tables that exist all the same.
      const renaming = departureIn(own);
      steps.push(...own.filter((one) => hasTurn || !movesName(one) || (one === renaming && one.newName)));
    }
    return steps;
  }

  const all = await stepsAbout(subject);
  const declaration = all.find(({ isDeclaration }) => isDeclaration);
  // A model is edited when its table is renamed, so it has the name of today.
  if (!declaration) return { steps: all, departures: [] };
  const history: History = { steps: [], departures: [] };
  for (let [name, steps] = [subject, startingAt(declaration, all)]; ;) {
    history.steps.push(...steps);
    const departure = departureIn(steps);
    if (departure) history.departures.push(departure);
    if (!departure?.newName) return history;
    name = renamedTo(name, departure.newName);
    const arrival = { ...departure, table: departure.newName, newName: undefined, isNewName: true };
    // Each rename is followed once, so that two which undo each other do not loop.
    const taken = new Set(history.departures.map(identityOf));
    const later = (await stepsAbout(name)).filter((one) => !taken.has(identityOf(one)));
    steps = startingAt({ ...arrival, turn: departure.turn ?? steps[0]!.turn }, later);
  }
}
