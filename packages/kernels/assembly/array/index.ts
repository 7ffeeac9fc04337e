export { heapStart } from '../shared/heap';
export { apply } from './arithmetic';
export { cast, lendToCasts } from './cast';
export { compare } from './compare';
export { addKeys, clearKeys, findInRange, findKeys } from './key-set';
export { choose, countTrue, keep, listTrue } from './masks';
export { move } from './move';
export { reduce } from './reduce';
