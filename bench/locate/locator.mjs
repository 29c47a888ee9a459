export { choose, counterpart } from '../../src/symbols/candidates.js';
export { Source } from '../../src/symbols/source.js';
