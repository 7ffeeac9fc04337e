import { FAULT } from './rows';
import { FIRST_BYTES } from './text';

export { heapStart } from '../shared/heap';
export { writeBinaryCopyRows, writeTextCopyRows } from './copy-rows';
export { writeCsvRows, writeJsonRows } from './rows';
export { setCsvMarks, setJsonMarks, setNullText } from './text';
export { writeDate, writeDouble, writeSingle, writeTimestamp } from './values';

export function faultAddress(): usize {
  return FAULT;
}

export function firstBytesAddress(): usize {
  return FIRST_BYTES;
}
