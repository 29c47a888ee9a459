// A small project that the gate's tests start from.
import { Repo, graphOf } from './repo.js';

export const GRAPH = 'app.flowgraph.json';
export const PLAN = 'type:Plan';
export const PRICE = 'method:Billing.price';
export const SEATS = 'method:seatsFor';

export const NODES = { [PLAN]: 'src/plan.ts:2', [PRICE]: 'src/billing.ts:4', [SEATS]: 'src/seats.ts:1' };
export const EDGES = [[PLAN, PRICE, { note: 'each plan has a price' }]];

export const FILES = {
  [GRAPH]: graphOf(NODES, EDGES),
  'README.md': '# App\n',
  'src/plan.ts': `export type Plan = 'free' | 'pro';\n\nexport const TRIAL_DAYS = 14;\n`,
  'src/billing.ts': `export class Billing {
  price(plan: string): number {
    if (plan === 'pro') return 20;
    return 0;
  }

  currency(): string {
    return 'EUR';
  }
}
`,
  'src/seats.ts': `export function seatsFor(plan: string): number {\n  return plan === 'free' ? 1 : 10;\n}\n`,
};

/** On the branch `work`, with `changes` applied to the files of `main`. */
export const shop = (changes = {}, initArgs) => Repo.onBranch({ ...FILES, ...changes }, initArgs);

export const addPlan = (repo, name = 'team') => repo.edit('src/plan.ts', ';', ` | '${name}';`);
export const pricePlan = (repo, name = 'team') =>
  repo.edit('src/billing.ts', '    return 0;', `    if (plan === '${name}') return 50;\n    return 0;`);

export const MISSED = `partner-untouched ${PLAN} -> ${PRICE}`;

/** The findings of the given severities, each as `code node -> partner`. */
export const found = (report, ...severities) =>
  report.findings
    .filter(({ severity }) => severities.length === 0 || severities.includes(severity))
    .map(({ code, node, partner }) => `${code} ${node}${partner ? ` -> ${partner}` : ''}`.trim());

export const problems = (report) => found(report, 'error', 'warning');
