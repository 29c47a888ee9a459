// GitHub's own parser, the one behind its editor support, reads action.yml and every workflow that we show or run.
import fs from 'node:fs';
import path from 'node:path';
import { rolldown } from 'rolldown';
import { expect, test } from 'vitest';
import { parse } from 'yaml';
import { WORKFLOW } from '../../src/github/workflow.js';
import { ACTION } from '../support/action.js';
import { PROJECT } from '../support/repo.js';

/** The parser imports JSON in a way that only a bundler accepts. */
async function bundled(module) {
  const bundle = await rolldown({ input: `@actions/workflow-parser/${module}`, cwd: PROJECT, platform: 'browser' });
  const { output } = await bundle.generate({ format: 'iife', name: 'parser' });
  return new Function(`${output[0].code}; return parser;`)();
}

const { NoOperationTraceWriter, convertWorkflowTemplate, parseWorkflow } = await bundled('index');
const { parseAction } = await bundled('actions/index');

const read = (file) => fs.readFileSync(path.join(PROJECT, file), 'utf8');
const filesIn = (folder) => fs.readdirSync(path.join(PROJECT, folder)).map((name) => `${folder}/${name}`);
const messagesOf = ({ context }) => context.errors.getErrors().map(({ message }) => message);

const workflowsIn = (page) =>
  [...read(page).matchAll(/^```ya?ml\n([^]*?)^```$/gm)].map(([, yaml]) => yaml).filter((yaml) => /^jobs:/m.test(yaml));
const pages = [...filesIn('.'), ...filesIn('docs')].filter((file) => file.endsWith('.md'));

async function problemsOf(content) {
  const parsed = parseWorkflow({ name: 'workflow.yml', content }, new NoOperationTraceWriter());
  if (parsed.value) await convertWorkflowTemplate(parsed.context, parsed.value);
  const steps = Object.values(parse(content).jobs).flatMap((job) => job.steps);
  const ours = steps.filter(({ uses = '' }) => uses === './' || uses.includes('flowgraph-gate@'));
  const unknown = ours.flatMap((step) => Object.keys(step.with ?? {})).filter((name) => !(name in ACTION.inputs));
  return [...messagesOf(parsed), ...unknown.map((name) => `unknown input ${name}`)];
}

test.each([
  ...filesIn('.github/workflows').map((file) => [file, read(file)]),
  ...pages.flatMap((page) => workflowsIn(page).map((yaml) => [page, yaml])),
])('the workflow in %s is valid', async (_, content) => {
  expect(await problemsOf(content)).toEqual([]);
});

test('a misspelt event or input would be noticed', async () => {
  expect(await problemsOf(WORKFLOW.replace('merge_group', 'merge_groups'))).toHaveLength(1);
  expect(await problemsOf(`${WORKFLOW}        with: { graphs: a }\n`)).toEqual(['unknown input graphs']);
});

test('action.yml is valid, and runs on node24', () => {
  const problems = (content) => messagesOf(parseAction({ name: 'action.yml', content }, new NoOperationTraceWriter()));
  expect(problems(read('action.yml'))).toEqual([]);
  expect(problems(read('action.yml').replace('main:', 'entry:'))).not.toEqual([]);
  expect(ACTION.runs.using).toBe('node24');
});

test('the manual shows the workflow that `init` writes, and every input and output', () => {
  expect(workflowsIn('docs/action.md')[0]).toBe(WORKFLOW);
  for (const name of Object.keys({ ...ACTION.inputs, ...ACTION.outputs })) {
    expect(read('docs/action.md')).toContain(`\`${name}\``);
  }
});
