// The endpoints of a TypeScript or JavaScript file.
import type { Declaration } from '../model.js';
import type { ParsedFile } from '../tree/grammar.js';
import { contextOf, endpointsOf } from './registration.js';
import { calledRoutes } from './script-calls.js';
import { fileRoutes } from './script-files.js';
import { nestRoutes } from './script-nest.js';
import { deriveRouter } from './script-routers.js';

export function scriptEndpoints(file: ParsedFile): Declaration[] {
  const context = contextOf(file, deriveRouter);
  return endpointsOf([...fileRoutes(context), ...nestRoutes(context), ...calledRoutes(context)]);
}
