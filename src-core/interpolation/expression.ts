import { InputError } from '../errors.ts';
import { AXES } from './samples.ts';

export type PlaceFunction = (x: number, y: number, z: number) => number;

const FUNCTIONS = new Map<string, (value: number) => number>([
  ['sqrt', Math.sqrt],
  ['exp', Math.exp],
  ['ln', Math.log],
  ['log', Math.log],
  ['log10', Math.log10],
  ['sin', Math.sin],
  ['cos', Math.cos],
  ['tan', Math.tan],
  ['abs', Math.abs],
]);
const OPERATORS: Record<string, (left: number, right: number) => number> = {
  '+': (left, right) => left + right,
  '-': (left, right) => left - right,
  '*': (left, right) => left * right,
  '/': (left, right) => left / right,
  '^': (left, right) => left ** right,
};
const TOKEN = /(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|[a-z_]\w*|\S/g;
const LONGEST = 1000;

/**
 * Reads arithmetic in x, y and z, parted by commas or semicolons, into functions built from the tables above.
 * The grammar is that of mathematics, which parsers of JavaScript do not share: −x^2 is −(x²), and 2y is 2·y.
 */
export function parseExpressions(text: string, dimension: number): PlaceFunction[] {
  if (text.length > LONGEST) throw new InputError(`An expression can have at most ${LONGEST} characters.`);
  const tokens: string[] = text.toLowerCase().replaceAll('**', '^').replaceAll('−', '-').match(TOKEN) ?? [];
  const variables: readonly string[] = AXES.slice(0, dimension);
  let next = 0;
  const take = (...wanted: string[]): string | null => (wanted.includes(tokens[next]) ? tokens[next++] : null);

  function refuse(wanted: string): never {
    const found = next < tokens.length ? `has "${tokens[next]}"` : 'ends';
    throw new InputError(`The expression "${text}" ${found} where ${wanted} should be.`);
  }
  function combine(operator: string, left: PlaceFunction, right: PlaceFunction): PlaceFunction {
    const operate = OPERATORS[operator];
    return (x, y, z) => operate(left(x, y, z), right(x, y, z));
  }
  function chain(operators: string[], operand: () => PlaceFunction): PlaceFunction {
    let left = operand();
    for (let operator; (operator = take(...operators));) left = combine(operator, left, operand());
    return left;
  }
  const sum = (): PlaceFunction => chain(['+', '-'], () => chain(['*', '/'], signed));
  function signed(): PlaceFunction {
    const sign = take('+', '-');
    if (sign) return combine(sign, () => 0, signed());
    // 1/2x is read in two ways, so a factor is implied only where it cannot matter.
    const coefficient = /^\.?\d/.test(tokens[next] ?? '') && !['/', '^'].includes(tokens[next - 1]);
    const base = atom();
    if (take('^')) return combine('^', base, signed());
    return coefficient && /^[a-z(]/.test(tokens[next] ?? '') ? combine('*', base, signed()) : base;
  }
  function bracketed(): PlaceFunction {
    if (!take('(')) refuse('"("');
    const inner = sum();
    return take(')') ? inner : refuse('")"');
  }
  function atom(): PlaceFunction {
    const token = tokens[next] ?? '';
    if (token === '(') return bracketed();
    const [apply, axis] = [FUNCTIONS.get(token), variables.indexOf(token)];
    const constant = token === 'pi' ? Math.PI : /^\.?\d/.test(token) ? Number(token) : null;
    if (!apply && axis < 0 && constant === null) refuse(`a number, ${variables.join(', ')} or a function such as sqrt`);
    next++;
    if (constant !== null) return () => constant;
    if (!apply) return (x, y, z) => (axis === 0 ? x : axis === 1 ? y : z);
    const argument = bracketed();
    return (x, y, z) => apply(argument(x, y, z));
  }

  const functions = [sum()];
  while (take(',', ';')) functions.push(sum());
  if (next < tokens.length) refuse('an operator such as *');
  return functions.map((evaluate) => (x, y, z) => {
    const value = evaluate(x, y, z);
    if (Number.isFinite(value)) return value;
    throw new InputError(`The expression "${text}" has no value at (${[x, y, z].slice(0, dimension).join(', ')}).`);
  });
}
