import { JSON_PATH, jsonSteps } from '../expr/json-path.ts';
import { term } from '../expr/term.ts';
import { colOfValues, valueText } from '../kernel/cols.ts';
import { settingParam, textParam, type FunctionDefinition } from './definition.ts';
import { overPresentRows } from './text-results.ts';

// The kernel's parser calls itself for each level.
const MAX_JSON_DEPTH = 1000;

export const JSON_GET: FunctionDefinition = {
  params: [textParam, settingParam('The path', JSON_PATH)],
  bind: (op, [text, path], { onError }) =>
    term(op, 'string', [text], { values: jsonSteps(path.literal as string), isLenient: onError === 'null' }),
  evaluate(call, source) {
    const { kernel, term, length } = call;
    const steps = term.values!;
    const keys = colOfValues(kernel, 'string', steps.map(String));
    const indexes = colOfValues(
      kernel,
      'int32',
      steps.map((step) => (typeof step === 'number' ? step : -1)),
    );
    const [text, faults] = [
      kernel.allocate(kernel.call.textBytes(source.values, length)),
      kernel.filled(length, 0),
    ];
    kernel.call.setJsonPath(keys.values, indexes.values, steps.length, text);
    const result = overPresentRows(call, (...rows) =>
      kernel.call.getJsonValues(source.values, MAX_JSON_DEPTH, faults, ...rows),
    );
    const problem = (row: number): string =>
      `${valueText(kernel, source, row)} is not well-formed JSON of at most ${MAX_JSON_DEPTH} levels. Mend it, or make such values null with jsonGet's onError: 'null'.`;
    if (!term.isLenient) call.check(faults, 'TYPE_MISMATCH', problem);
    return result;
  },
};
