// The slow, exact reading of a graph. It is loaded only for a file with comments, repeated keys or a fault.
import { type Node, type ParseError, findNodeAtLocation, parseTree, printParseErrorCode } from 'jsonc-parser';
import { GateError } from '../support/errors.js';
import { LIMITS } from '../support/limits.js';
import { Lines } from '../support/lines.js';
import type { JsonPath } from './model.js';
import type { Problem } from './problems.js';

const OPTIONS = { allowTrailingComma: true };
const COMMENT_KEY = /^(?:_|\/\/|\$comment)/;

/** Refuses before any recursive code meets the nesting. */
function checkNesting(file: string, text: string): void {
  let depth = 0;
  for (const { 0: token, index } of text.matchAll(/"[^"\\\n]*(?:\\.[^"\\\n]*)*"|\/\/.*|[[\]{}]/g)) {
    depth += token === '[' || token === '{' ? 1 : token === ']' || token === '}' ? -1 : 0;
    if (depth <= LIMITS.graphNesting) continue;
    const place = `${file}:${new Lines(text).lineAt(index)}`;
    throw new GateError(
      `${place}: nested more than ${LIMITS.graphNesting} levels deep`,
      'flatten or remove that value',
    );
  }
}

function syntaxError(file: string, text: string, { error, offset }: ParseError): GateError {
  const lines = new Lines(text);
  const conflict = text.search(/^(?:<{7}|={7}|>{7})/m);
  if (conflict !== -1) {
    return new GateError(
      `${file}:${lines.lineAt(conflict)}: unresolved merge conflict`,
      'resolve it and stage the file',
    );
  }
  const place = `${file}:${lines.lineAt(offset)}: invalid JSON`;
  if (text.trim() === '') return new GateError(`${place}: the file is empty`, 'restore it, or delete it');
  if (text.trimStart().startsWith('```')) {
    return new GateError(`${place}: it is inside a Markdown code fence`, 'remove the first and last lines');
  }
  const cause = printParseErrorCode(error).replace(/\B[A-Z]/g, ' $&');
  // In Shift JIS and its kin, the second byte of a character can be a backslash.
  const isCodePage = /[\x81-\xfe]\\/.test(lines.textOf(lines.lineAt(offset)));
  const remedy = isCodePage ? 'save the file as UTF-8, or fix the syntax there' : 'fix the syntax there';
  return new GateError(`${place}: ${cause.toLowerCase()}`, remedy);
}

/** Reads JSON with comments and trailing commas, and reports the keys that hide an earlier, different value. */
export function parseLeniently(file: string, text: string): { value: unknown; duplicates: Problem[] } {
  checkNesting(file, text);
  const errors: ParseError[] = [];
  const tree = parseTree(text, errors, OPTIONS);
  if (errors[0] || !tree) throw syntaxError(file, text, errors[0]!);
  const lines = new Lines(text);
  const duplicates: Problem[] = [];

  function valueOf(node: Node, path: JsonPath): unknown {
    if (node.type === 'array') return node.children!.map((child, index) => valueOf(child, [...path, index]));
    if (node.type !== 'object') return node.value;
    const entries = new Map<string, unknown>();
    for (const { children, offset } of node.children!) {
      const key = children![0]!.value as string;
      const value = valueOf(children![1]!, [...path, key]);
      if (entries.has(key) && !COMMENT_KEY.test(key)) {
        duplicates.push({
          kind: JSON.stringify(entries.get(key)) === JSON.stringify(value) ? 'doubt' : 'duplicate',
          path: [...path, key],
          line: lines.lineAt(offset),
          message: `duplicate ${path.join() === 'nodes' ? 'node id' : 'key'} "${key}" hides the earlier one`,
          remedy: 'merge the two, or rename one',
        });
      }
      entries.set(key, value);
    }
    return Object.fromEntries(entries);
  }
  return { value: valueOf(tree, []), duplicates };
}

/** Finds the line of a value, or of the nearest thing around it that exists. */
export function lineFinder(text: string): (path: JsonPath) => number {
  const tree = parseTree(text, [], OPTIONS);
  const lines = new Lines(text);
  return (path) => {
    for (let length = path.length; tree && length > 0; length--) {
      const node = findNodeAtLocation(tree, path.slice(0, length));
      if (node) return lines.lineAt(node.offset);
    }
    return 1;
  };
}
