// Tools that we did not write. Each lists { file, kind, name, line, start, end }, where `line` is a hint as in a loc.
import path from 'node:path';
import ts from 'typescript';
import { run } from './corpus.mjs';

/** Runs a script that prints file, kind, name, first and last line, separated by tabs. */
const script =
  (command, name, ...rest) =>
  (files) =>
    run(...commandLine(command, name, [...rest, ...files.map(({ file }) => file)]))
      .trim()
      .split('\n')
      .map((row) => row.split('\t'))
      .map(([file, kind, name, start, end]) => ({ file, kind, name, line: +start, start: +start, end: +end }));

function commandLine(command, name, args) {
  const [program, ...options] = command.split(' ');
  return [program, [...options, path.join(import.meta.dirname, 'oracles', name), ...args]];
}

function compiler({ file, text }) {
  const source = ts.createSourceFile(file, text, ts.ScriptTarget.Latest, true);
  const lineAt = (offset) => source.getLineAndCharacterOfPosition(offset).line + 1;
  const found = [];
  const add = (kind, name, node) => {
    const [start, end] = [lineAt(node.getStart()), lineAt(node.end)];
    if (name?.text) found.push({ file, kind, name: name.text, line: start, start, end });
  };
  (function visit(node) {
    if (ts.isFunctionDeclaration(node) || ts.isMethodDeclaration(node) || ts.isAccessor(node))
      add('method', node.name, node);
    if (ts.isConstructorDeclaration(node)) add('method', { text: 'constructor' }, node);
    if (ts.isClassDeclaration(node) || ts.isInterfaceDeclaration(node)) add('type', node.name, node);
    if (ts.isEnumDeclaration(node) || ts.isTypeAliasDeclaration(node)) add('type', node.name, node);
    if (ts.isVariableStatement(node) && node.declarationList.declarations.length === 1) {
      const [{ name, initializer }] = node.declarationList.declarations;
      if (initializer && ts.isFunctionLike(initializer)) add('method', name, node);
      else if (node.parent === source) add('type', name, node);
    }
    ts.forEachChild(node, visit);
  })(source);
  return found;
}

const CTAGS_KINDS = { method: /^(?:function|method)$/, type: /^(?:class|struct|union|enum|interface)$/ };

/** Ctags gives the line of the name. What stands above it without a break belongs to the declaration. */
function firstLine(lines, line) {
  const isBreak = (text) => /^\s*(?:$|\/[/*]|\*|#(?!\[))|(?:[;{}]|\*\/|\w:)\s*(?:\/\/.*)?$/.test(text);
  while (line > 1 && !isBreak(lines[line - 2])) line--;
  // So do attributes, whatever comments or directives stand between them.
  const above = lines.slice(0, line - 1).findLastIndex((text) => !/^\s*(?:$|\/\/|#(?!\[))/.test(text));
  return /^\s*#?\[/.test(lines[above]) ? firstLine(lines, above + 1) : line;
}

/** Where Ctags gives no end, as in Rust, rustfmt's layout does: it is the first line at that depth to end something. */
function lastLine(lines, line) {
  const indent = lines[line - 1].search(/\S/);
  const ends = (text, row) => row >= line - 1 && text.search(/\S/) === indent && /[;}](?:\s*\/\/.*)?$/.test(text);
  return lines.findIndex(ends) + 1;
}

/** In recent C#, Ctags takes calls and primary constructors for methods, and constraints for types. */
const isMisread = (kind, name, scope, text) =>
  kind === 'method'
    ? !scope || name.includes('.') || text.includes(`class ${name}(`)
    : !new RegExp(`(?:class|struct|interface|enum) ${name}\\b`).test(text);

const ctags = (language) => (files) =>
  files.flatMap(({ file, text }) => {
    const options = [`--language-force=${language}`, '--output-format=json', '--fields=+ne', '--extras=-{anonymous}'];
    const tags = run('ctags', [...options, '-f', '-', file])
      .split('\n')
      .filter(Boolean)
      .map((row) => JSON.parse(row));
    const lines = text.split('\n');
    return tags.flatMap(({ name, line, end = lastLine(lines, line), kind: tagged, scope }) => {
      const kind = Object.keys(CTAGS_KINDS).find((key) => CTAGS_KINDS[key].test(tagged));
      if (language === 'C#' && isMisread(kind, name, scope, lines[line - 1])) return [];
      // Ctags takes a macro that defines a function, such as `TEST(a, b)`, for its name.
      if (!kind || (/^C\+*$/.test(language) && kind === 'method' && /^[A-Z][A-Z\d_]+$/.test(name))) return [];
      return {
        file,
        kind,
        name: name.replace(/^operator (?=\W)/, 'operator'),
        line,
        start: firstLine(lines, line),
        end,
      };
    });
  });

const typescript = (files) => files.flatMap(compiler);

export const ORACLES = {
  typescript,
  tsx: typescript,
  javascript: typescript,
  python: script('python3', 'lines.py'),
  go: script('go run', 'lines.go', '--'),
  java: script('java', 'Lines.java'),
  ruby: script('ruby -W0', 'lines.rb'),
  php: script('php', 'lines.php'),
  rust: ctags('Rust'),
  csharp: ctags('C#'),
  c: ctags('C'),
  cpp: ctags('C++'),
};
