// Which entries of a file a key path may mean.
import { plainKeyPath } from '../match.js';
import { namesOfItem } from './data-members.js';
import { type Entry, type Value, entryOf, scalarOf } from './data.js';

/** How many entries are visited by way of an alias. A few lines of YAML can expand to billions. */
const MAX_EXPANDED = 200_000;

export interface Key {
  entry: Entry;
  name: string;
  owners: string[];
  /** Tells the documents of one file apart. */
  variant?: string;
}

interface Step {
  value: Value;
  /** Absent at the root. */
  label?: string;
  parent?: Step;
  isExpanded?: boolean;
}

function labelsOf(last: Step): string[] {
  const labels: string[] = [];
  for (let step: Step | undefined = last; step?.label !== undefined; step = step.parent) labels.push(step.label);
  return labels.reverse();
}

/** An item goes by whatever the path calls it, and else by its name, which stays when items are put before it. */
function labelOf({ key, value }: Entry, parent: Step, dotted: string): string {
  if (parent.value.type !== 'list' || dotted.includes(`${parent.label ?? ''}.${key}.`)) return key;
  const names = namesOfItem(value);
  return names.find((name) => dotted.includes(`.${name}.`)) ?? names[0] ?? key;
}

/** A Kubernetes object's kind and name. */
function titleOf(document: Value): string[] {
  const [kind, name] = [scalarOf(document, 'kind'), scalarOf(document, 'metadata', 'name')];
  return kind && name ? [kind, name] : [];
}

function variantsOf(documents: Value[]): string[] {
  const seen = new Map<string, number>();
  return documents.map((document) => {
    const title = titleOf(document).join(' ') || (namesOfItem(document)[0] ?? '');
    seen.set(title, (seen.get(title) ?? 0) + 1);
    return documents.length === 1 ? '' : `${title} ${seen.get(title)}`;
  });
}

export function keysNamed(documents: Value[], path: string): Key[] {
  const dotted = `.${plainKeyPath(path)}.`;
  const isWanted = (label: string): boolean => label !== '' && (path.endsWith(label) || dotted.endsWith(`.${label}.`));
  const variants = variantsOf(documents);
  const found: Key[] = [];
  let expanded = 0;
  for (const [index, document] of documents.entries()) {
    const variant = variants[index] || undefined;
    // `Deployment.api.spec.replicas` picks a document, unless the document has such a key itself.
    const title = titleOf(document).filter((part) => dotted.includes(`.${part}.`) && !entryOf(document, part));
    const [name, owners] = [title.at(-1), title.slice(0, -1)];
    const entry = { key: '', value: document, spans: [{ start: document.start, end: document.end }] };
    if (name && isWanted(name)) found.push({ entry, name, owners, variant });

    const steps: Step[] = [{ value: document }];
    for (const parent of steps) {
      for (const entry of parent.value.entries) {
        if (parent.isExpanded && ++expanded > MAX_EXPANDED) break;
        const label = labelOf(entry, parent, dotted);
        if (isWanted(label)) found.push({ entry, name: label, owners: [...title, ...labelsOf(parent)], variant });
        const isExpanded = parent.isExpanded || entry.alias !== undefined;
        if (entry.value.entries.length > 0) steps.push({ value: entry.value, label, parent, isExpanded });
      }
    }
  }
  return found;
}
