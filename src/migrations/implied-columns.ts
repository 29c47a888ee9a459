// The columns that a builder's helper adds or drops without spelling their names: `timestamps()`, `morphs('owner')`.
import { fold, snakeCase } from '../support/spelling.js';
import type { Node } from '../symbols/tree/nodes.js';
import { type ColumnEffect, added, removed, reshapes } from './operation.js';
import type { BuilderCall, Evaluate } from './syntax.js';

/** Laravel's `User::class`, `new User` and `'App\Models\User'`. */
const keyOfModel = (model: Node | undefined): string[] =>
  /(\w+)(?:::class|\(\)|["'])?$/
    .exec(model?.text ?? '')
    ?.slice(1)
    .map((name) => `${snakeCase(name)}_id`) ?? [];

const polymorphic = (name: string): string[] => [`${name}_type`, `${name}_id`];

function columnsOf(helper: string, { options }: BuilderCall, args: Node[], evaluate: Evaluate): string[] | undefined {
  const given = (at: number, keyword: string): string[] | undefined => {
    const argument = args[at] ?? options.get(keyword);
    return argument && evaluate(argument);
  };
  if (/^(?:references?|belongsto)$/.test(helper)) {
    const isPolymorphic = (options.get('polymorphic')?.text ?? 'false') !== 'false';
    return args.flatMap(evaluate).flatMap((name) => (isPolymorphic ? polymorphic(name) : `${name}_id`));
  }
  if (/^(?:nullable)?(?:timestamps(?:tz)?|datetimes)$/.test(helper)) return ['created_at', 'updated_at'];
  if (/^(?:nullable)?(?:numeric|uuid|ulid)?morphs$/.test(helper)) return given(0, 'name')?.flatMap(polymorphic);
  if (/^softdeletes(?:tz|datetime)?$/.test(helper)) return given(0, 'column') ?? ['deleted_at'];
  if (/^(?:constrained)?foreign(?:uu|ul)?idfor$/.test(helper))
    return given(1, 'column') ?? keyOfModel(args[0] ?? options.get('model'));
  if (helper === 'constrainedforeignid') return given(0, 'column');
  return helper === 'remembertoken' ? ['remember_token'] : undefined;
}

/** `args` are those after the table. Outside a table's block, a helper begins with `add`, `remove` or `drop`. */
export function impliedEffect(
  call: BuilderCall,
  args: Node[],
  evaluate: Evaluate,
  isInBlock = false,
): ColumnEffect | undefined {
  const [, verb, helper] = /^(add|remove|drop)?(.*)/s.exec(fold(call.name.text))!;
  const names = verb || isInBlock ? columnsOf(helper!, call, args, evaluate) : undefined;
  return names && reshapes(...names.map((name) => (verb && verb !== 'add' ? removed(name) : added({ name }))));
}

/** What a column is called when its call gives no name, as in `id()` and `ipAddress()`. */
export function defaultName(method: string): string[] {
  if (/^(?:id|(?:big)?increments)$/i.test(method)) return ['id'];
  return /^(?:uuid|ulid|ipAddress|macAddress)$/.test(method) ? [snakeCase(method)] : [];
}
