import { GateError } from '../support/errors.js';
import { nearest } from '../support/nearest.js';
import { COMMANDS } from './catalogue.js';
import type { Command } from './command.js';

const listed = Object.entries(COMMANDS).flatMap(([name, { summary }]) => (summary ? [[name, summary] as const] : []));

function table(rows: (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

export function overview(): string {
  return [
    'Usage: flowgraph-gate COMMAND [options]',
    table(listed),
    'Exit status: 0 pass, 1 blocked, 2 could not check.\nRun `flowgraph-gate COMMAND --help` for its options.',
  ].join('\n\n');
}

export function commandHelp(name: string, { operands, flags }: Command): string {
  const rows = Object.entries(flags).map(([flag, { short, value, choices, help }]) => {
    const words = [short && `-${short},`, `--${flag}`, choices?.join('|') ?? value];
    return [words.filter(Boolean).join(' '), help] as const;
  });
  const usage = ['Usage: flowgraph-gate', name, operands, rows.length && '[options]'].filter(Boolean).join(' ');
  return [usage, COMMANDS[name]?.summary, table(rows)].filter(Boolean).join('\n\n');
}

export function unknownCommand(name: string): GateError {
  const guess = nearest(name, new Map(listed).keys(), 3);
  return new GateError(`unknown command "${name}"`, guess ? `did you mean "${guess}"?` : 'see `flowgraph-gate --help`');
}

export function badFlag({ message }: Error, { flags }: Command, seeHelp: string): GateError {
  const unknown = /^Unknown option '(.*?)'/.exec(message)?.[1];
  if (unknown === undefined) return new GateError(message, seeHelp);
  const guess = nearest(unknown.replace(/^-+/, ''), Object.keys(flags), 2);
  return new GateError(`unknown option ${unknown}`, guess ? `did you mean --${guess}?` : seeHelp);
}
