// An expression in SQL's notation, parsed by recursive descent. Nothing in it is ever run as code.
import { linearPattern, LongNumber, type Literal } from '@strida/engine';
import { checkValue, rule, StridaError, suggestion } from '@strida/runtime';
import { callNamed, callNames, callWith } from './calls.ts';
import type { Expr } from './expr.ts';
import { col, lit } from './free-functions.ts';
import { syntaxError, tokenize, type Token } from './tokens.ts';

const MAX_NESTING = 100;
const TOO_DEEP = `it is nested more than ${MAX_NESTING} deep. Simplify it.`;

// A double gives back any 15 digits.
const SHORT_NUMBER = 15;

type Value = Literal | LongNumber;

interface Parsed {
  readonly expr: Expr;
  readonly depth: number;
  /** Set if the item is a plain value. */
  readonly value?: Value;
}

type BinaryMethod = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge' | 'add' | 'sub' | 'mul' | 'div' | 'mod';
type Operators = ReadonlyMap<string, BinaryMethod>;

const mapOf = <const Value>(entries: Record<string, Value>): Map<string, Value> =>
  new Map(Object.entries(entries));
const COMPARISONS = mapOf({
  '=': 'eq',
  '==': 'eq',
  '!=': 'ne',
  '<>': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
});
const SUMS = mapOf({ '+': 'add', '-': 'sub' });
const PRODUCTS = mapOf({ '*': 'mul', '/': 'div', '%': 'mod' });
const CONSTANTS = mapOf({ true: true, false: false, null: null });
const KEYWORDS = new Set(['and', 'or', 'not', 'is', 'in', 'between']);

const constant = (value: Value): Parsed => ({ expr: lit(value as Literal), depth: 1, value });

class Parser {
  private readonly source: string;
  private readonly tokens: Token[];
  private position = 0;
  private nesting = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  parse(): Expr {
    const { expr } = this.condition();
    if (this.next.kind === 'end') return expr;
    throw this.error('expected an operator or the end. A column name with spaces needs double quotes.');
  }

  private get next(): Token {
    return this.tokens[this.position];
  }

  private error(problem: string, token: Token = this.next): StridaError {
    return syntaxError(this.source, token.at, problem);
  }

  /** Moves past a keyword or a symbol, if it is next. */
  private takes(wanted: string): boolean {
    const { kind, value } = this.next;
    const isNext = (kind === 'word' || kind === 'symbol') && value.toLowerCase() === wanted;
    if (isNext) this.position++;
    return isNext;
  }

  private expect(wanted: string): void {
    if (!this.takes(wanted)) throw this.error(`expected '${wanted}'.`);
  }

  private operator(operators: Operators): BinaryMethod | undefined {
    const method = this.next.kind === 'symbol' ? operators.get(this.next.value) : undefined;
    if (method) this.position++;
    return method;
  }

  private parsed(expr: Expr, ...parts: Parsed[]): Parsed {
    const depth = 1 + Math.max(0, ...parts.map((part) => part.depth));
    if (depth > MAX_NESTING) throw this.error(TOO_DEEP);
    return { expr, depth };
  }

  private nested(parse: () => Parsed): Parsed {
    if (++this.nesting > MAX_NESTING) throw this.error(TOO_DEEP);
    const item = parse();
    this.nesting--;
    return item;
  }

  private condition(): Parsed {
    return this.nested(() => this.chain('or', () => this.chain('and', () => this.negation())));
  }

  /** Joins the operands as a balanced tree, so that a long chain is not a deep one. */
  private chain(method: 'and' | 'or', operand: () => Parsed): Parsed {
    const items = [operand()];
    while (this.takes(method)) items.push(operand());
    const join = (from: number, to: number): Parsed => {
      if (to - from === 1) return items[from];
      const middle = (from + to + 1) >> 1;
      const [left, right] = [join(from, middle), join(middle, to)];
      return this.parsed(left.expr[method](right.expr), left, right);
    };
    return join(0, items.length);
  }

  private negated(item: Parsed): Parsed {
    return this.parsed(item.expr.not(), item);
  }

  private negation(): Parsed {
    return this.takes('not') ? this.negated(this.nested(() => this.negation())) : this.comparison();
  }

  private comparison(): Parsed {
    const left = this.sum();
    const token = this.next;
    const method = this.operator(COMPARISONS);
    if (method) {
      const right = this.sum();
      if (left.value === null || right.value === null)
        throw this.error("a comparison with null is never true. Write 'is null' or 'is not null'.", token);
      if (this.operator(COMPARISONS))
        throw this.error("comparisons do not chain. Use 'between' or 'and'.", token);
      return this.parsed(left.expr[method](right.expr), left, right);
    }
    if (this.takes('is')) {
      const expr = this.takes('not') ? left.expr.isNotNull() : left.expr.isNull();
      this.expect('null');
      return this.parsed(expr, left);
    }
    const isNegated = this.takes('not');
    const test = this.takes('in') ? this.list(left) : this.takes('between') ? this.range(left) : undefined;
    if (test) return isNegated ? this.negated(test) : test;
    if (this.takes('like'))
      throw this.error('there is no like. Use contains, startsWith, endsWith or matches.', token);
    if (isNegated) throw this.error("expected 'in' or 'between'.");
    return left;
  }

  private list(left: Parsed): Parsed {
    this.expect('(');
    return this.parsed(left.expr.isIn(this.plainValues() as Literal[]), left);
  }

  /** From the first to the closing bracket. */
  private plainValues(): Value[] {
    const values: Value[] = [];
    do values.push(this.plainValue());
    while (this.takes(','));
    this.expect(')');
    return values;
  }

  private range(left: Parsed): Parsed {
    const low = this.sum();
    this.expect('and');
    const high = this.sum();
    return this.parsed(left.expr.between(low.expr, high.expr), left, low, high);
  }

  private plainValue(): Value {
    const token = this.next;
    const { value } = this.signed();
    if (value === undefined) throw this.error('expected a plain value.', token);
    return value;
  }

  private leftToRight(operators: Operators, operand: () => Parsed): Parsed {
    let left = operand();
    for (let method; (method = this.operator(operators));) {
      const right = operand();
      left = this.parsed(left.expr[method](right.expr), left, right);
    }
    return left;
  }

  private sum(): Parsed {
    return this.leftToRight(SUMS, () => this.leftToRight(PRODUCTS, () => this.signed()));
  }

  private signed(): Parsed {
    const sign = this.operator(SUMS);
    if (this.next.kind === 'number') return this.number(sign === 'sub' ? '-' : '');
    if (!sign) return this.primary();
    const operand = this.nested(() => this.signed());
    return sign === 'add' ? operand : this.parsed(lit(0).sub(operand.expr), operand);
  }

  private number(sign: string): Parsed {
    const token = this.tokens[this.position++];
    const text = sign + token.value;
    const value = Number(text);
    if (!Number.isFinite(value)) throw this.error('this number is too large for a float.', token);
    if (!/^\d+$/.test(token.value))
      return constant(text.length > SHORT_NUMBER && text !== String(value) ? new LongNumber(text) : value);
    // Adding 0 makes -0 the integer 0.
    if (Number.isSafeInteger(value)) return constant(value + 0);
    const exact = BigInt(text);
    if (exact >= -(2n ** 63n) && exact < 2n ** 64n) return constant(exact);
    throw this.error('this whole number does not fit in 64 bits. Add .0 to make it a float.', token);
  }

  private primary(): Parsed {
    if (this.takes('(')) {
      const inner = this.condition();
      this.expect(')');
      return inner;
    }
    const token = this.next;
    const word = token.kind === 'word' ? token.value.toLowerCase() : '';
    // No operator can stand here, so between(a, 1, 2) is a call.
    const isOperator =
      KEYWORDS.has(word) && !(callNamed(word) && this.tokens[this.position + 1].value === '(');
    if (['symbol', 'pattern', 'end'].includes(token.kind) || isOperator)
      throw this.error('expected a column or a value.');
    this.position++;
    if (token.kind === 'text') return constant(token.value);
    if (CONSTANTS.has(word)) return constant(CONSTANTS.get(word)!);
    if (!word || !this.takes('(')) return { expr: col(token.value), depth: 1 };
    const call = this.call(token);
    this.expect(')');
    return call;
  }

  /** Gives an error of the calls that build an expression its place in the text. */
  private placed<Result>(token: Token, build: () => Result, hint: string = ''): Result {
    try {
      return build();
    } catch (error) {
      throw error instanceof StridaError ? this.error(error.message + hint, token) : error;
    }
  }

  /** From the first argument up to the closing bracket. */
  private call(token: Token): Parsed {
    const name = callNamed(token.value);
    if (!name) throw this.error(`there is no such function. ${suggestion(token.value, callNames())}`, token);
    const parts: Parsed[] = [];
    let hint = '';
    const operand = (): Expr | Value => {
      if (parts.length > 0 && this.next.kind === 'name')
        hint = ' Double quotes name a column; put text in single quotes.';
      const part = this.condition();
      parts.push(part);
      if (name === 'quantile' && part.value instanceof LongNumber) return Number(part.value.written);
      return part.value === undefined ? part.expr : part.value;
    };
    const args: unknown[] = this.next.kind === 'symbol' && this.next.value === ')' ? [] : [operand()];
    if (name === 'cast' && args.length > 0) args.push(this.castType());
    while (this.takes(','))
      args.push(this.next.kind === 'pattern' ? this.pattern() : this.takes('{') ? this.options() : operand());
    return this.parsed(
      this.placed(token, () => callWith(name, args), hint),
      ...parts,
    );
  }

  private pattern(): RegExp {
    const token = this.tokens[this.position++];
    const end = token.value.lastIndexOf('/');
    return this.placed(token, () => linearPattern(token.value.slice(1, end), token.value.slice(end + 1)));
  }

  /** From the first name to the closing brace. */
  private options(): Record<string, Value> {
    const options = new Map<string, Value>();
    while (!this.takes('}')) {
      const { kind, value: name } = this.next;
      if (kind !== 'word') throw this.error("expected an option, as in { onError: 'null' }.");
      if (options.has(name)) throw this.error('this option is given twice.');
      this.position++;
      this.expect(':');
      options.set(name, this.plainValue());
      if (!this.takes(',') && this.next.value !== '}') throw this.error("expected ',' or '}'.");
    }
    return Object.fromEntries(options);
  }

  /** The cast itself checks the name. */
  private castType(): string {
    this.expect('as');
    if (this.next.kind !== 'word') throw this.error('expected a type, such as int32.');
    const name = this.tokens[this.position++].value.toLowerCase();
    return this.takes('(') ? `${name}(${this.plainValues().join()})` : name;
  }
}

/**
 * The expression that text such as `delay > 15 and origin in ('SFO', 'LAX')` stands for, in the notation of the
 * command line's `--where`. Every method of `Expr` is a function there. The text is parsed, and never run as code.
 */
export function parseExpr(text: string): Expr {
  checkValue('The expression', text, rule.text);
  return new Parser(text).parse();
}
