import { EVIDENCE, NULLS, put, REPORT } from './report';

export { heapStart } from '../shared/heap';
export { emptyNullTexts, findCell, setNullTexts, skipEmpty } from './cells';
export { copyDigits } from './copy-digits';
export { copyText } from './copy-text';
export { setDateOrder, setTimeRules } from './date-spellings';
export { setComment, setDelimiter, setQuote } from './dialect';
export { indexRegular } from './index-regular';
export { indexRows } from './index-rows';
export { countLines, nextLine } from './lines';
export { setNumberStyle } from './number-style';
export { parseBools } from './parse-bools';
export { parseDates, parseTimestamps } from './parse-dates';
export { parseFloats } from './parse-floats';
export { parseIntegers } from './parse-integers';
export { countStrayQuotes, keptCellVerbatim, splitRow } from './split-row';
export { setUsesPasses } from './strips';
export { countCharacters, lastCharacters, spellingsAddress, widen } from './widen';

export function reportAddress(): usize {
  return REPORT;
}

/** Starts a column: every row is valid, and nothing has been seen. */
export function beginColumn(validity: usize, rows: i32): void {
  memory.fill(validity, 255, (rows + 7) >> 3);
  put(NULLS, 0);
  put(EVIDENCE, 0);
}
