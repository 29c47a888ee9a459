// Modules that are computed while bundling, so that a run does not pay for them. The tests use the same plugin.
import fs from 'node:fs';
import Ajv from 'ajv';
import standaloneCode from 'ajv/dist/standalone/index.js';
import { bundlePage } from './page-bundle.mjs';

const MODULES = {
  // Loading ajv and compiling a schema takes longer than the whole hook may.
  'virtual:graph-validator'() {
    const schema = JSON.parse(fs.readFileSync(new URL('../schemas/flowgraph.schema.json', import.meta.url), 'utf8'));
    const ajv = new Ajv({ code: { source: true, esm: true }, allowUnionTypes: true, verbose: false });
    return standaloneCode(ajv, ajv.compile(schema));
  },
  'virtual:page': async () => `export const { body, script, style } = ${JSON.stringify((await bundlePage()).assets)};`,
};

export const buildTimeModules = () => ({
  name: 'build-time-modules',
  resolveId: (id) => (id in MODULES ? `\0${id}` : null),
  load: (id) => (id.startsWith('\0') ? (MODULES[id.slice(1)]?.() ?? null) : null),
});
