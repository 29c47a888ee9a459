// How much care a change to the target needs, and why.
import type { Risk, Trace } from '../../report/trace-model.js';
import { plural } from '../../support/text.js';

const MANY_DEPENDENTS = 10;

export type Exposure = Pick<Risk, 'dependents' | 'cycles' | 'tests'>;

function codeReasons(
  { callers, effects, levels, target }: Omit<Trace, 'risk'>,
  { dependents, cycles, tests }: Exposure,
): Risk['reasons'] {
  const files = new Set(callers.map(({ file }) => file).filter((file) => file !== target.file)).size;
  const imported = dependents.total
    ? `; its file is imported by ${dependents.direct}, and by ${dependents.total} at any distance`
    : '';
  const [test] = tests;
  const testFiles = new Set(tests.map(({ file }) => file)).size;
  const through = test && test.through !== target.key ? ` through ${test.through}` : '';
  const writes = [...new Set(effects.map(({ kind }) => kind))].filter((kind) =>
    /write|query|http|process|emit/.test(kind),
  );
  return [
    { text: `used from ${plural(files, 'other file')}${imported}`, concern: files >= MANY_DEPENDENTS },
    test
      ? {
          text: `tested${through} in ${test.file}:${test.line}${testFiles > 1 ? ` and ${plural(testFiles - 1, 'more file')}` : ''}`,
          concern: false,
        }
      : {
          text: `no test calls it${callers.length ? ` or a caller within ${plural(levels.callers, 'level')}` : ''}`,
          concern: true,
        },
    ...(cycles[0]
      ? [{ text: `its file is in ${plural(cycles.length, 'import cycle')}: ${cycles[0].join(' → ')}`, concern: true }]
      : []),
    ...(writes.length ? [{ text: `has effects outside itself: ${writes.join(', ')}`, concern: true }] : []),
  ];
}

/** Without `exposure`, the code was not traced and only the graph speaks. */
export function riskOf(trace: Omit<Trace, 'risk'>, exposure: Exposure | undefined): Risk {
  const contracts = trace.edges.filter(({ rel }) => rel === 'co_change');
  const counts = { contract: contracts.length, invariant: trace.invariants.length, flow: trace.flows.length };
  const bound = Object.entries(counts).flatMap(([noun, count]) => (count ? plural(count, noun) : []));
  const demanded = contracts.filter(({ from }) => trace.target.nodes.includes(from)).map(({ to }) => to);
  const reasons = [
    ...(exposure ? codeReasons(trace, exposure) : []),
    ...(demanded.length ? [{ text: `a change to it requires one to ${demanded.join(', ')}`, concern: true }] : []),
    ...(bound.length ? [{ text: `${bound.join(', ')} on the code reached`, concern: true }] : []),
  ];
  const concerns = reasons.filter(({ concern }) => concern).length;
  const level = concerns === 0 ? 'low' : concerns < 3 ? 'medium' : 'high';
  return { level, reasons, dependents: { direct: 0, total: 0 }, cycles: [], tests: [], ...exposure };
}
