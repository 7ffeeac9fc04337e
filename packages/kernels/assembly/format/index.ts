// A writer of one value returns the end of its text: at most 41 bytes, though it may overwrite up to 64.
import { FAULT } from './rows';
import { FIRST_BYTES } from './text';

export { heapStart } from '../shared/heap';
export { writeBinaryCopyRows, writeTextCopyRows } from './copy-rows';
export { writeDouble, writeSingle } from './floats';
export { writeCsvRows, writeJsonRows } from './rows';
export { setCsvMarks, setJsonMarks, setNullText } from './text';
export { writeDate, writeTimestamp } from './times';

export function faultAddress(): usize {
  return FAULT;
}

export function firstBytesAddress(): usize {
  return FIRST_BYTES;
}
