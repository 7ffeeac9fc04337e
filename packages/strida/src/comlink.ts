import { arrayFromMessage, arrayToMessage, NDArray, type ArrayMessage } from '@strida/core';
import {
  checkValue,
  errorData,
  errorFromData,
  loadModule,
  reportSharedBytes,
  strict,
  StridaError,
  type Rule,
} from '@strida/runtime';
import {
  Column,
  columnFromMessage,
  columnToMessage,
  Table,
  tableFromMessage,
  tableToMessage,
} from '@strida/table';

/** What is used of the comlink module. */
export interface ComlinkModule {
  /** Comlink's handlers, by name. */
  readonly transferHandlers: Map<string, unknown>;
}

interface Handler {
  canHandle(value: unknown): boolean;
  serialize(value: unknown): [unknown, unknown[]];
  deserialize(message: unknown): unknown;
}

const COMLINK: Rule = {
  expects: "the module from `import * as Comlink from 'comlink'`",
  accepts: (value) => typeof (value as Partial<ComlinkModule> | null)?.transferHandlers?.set === 'function',
};

function handlerFor<Value, Message>(
  kind: { [Symbol.hasInstance](value: unknown): boolean },
  toMessage: (value: Value) => Message,
  fromMessage: (message: Message) => Value,
): Handler {
  return {
    canHandle: (value) => value instanceof kind,
    serialize: (value) => [toMessage(value as Value), []],
    deserialize: (message) => fromMessage(message as Message),
  };
}

function receiveArray(message: ArrayMessage): NDArray {
  reportSharedBytes(message.buffer.byteLength);
  return arrayFromMessage(message);
}

/** Comlink keeps only a thrown error's name, message and stack. Its own handler comes first, so it is wrapped. */
function keepingCodes(original: Handler): Handler {
  return {
    canHandle: (value) => original.canHandle(value),
    serialize(thrown) {
      const [message, transferables] = original.serialize(thrown);
      const { value } = thrown as { value: unknown };
      if (!(value instanceof StridaError)) return [message, transferables];
      return [{ ...(message as object), strida: { ...errorData(value), stack: value.stack } }, transferables];
    },
    deserialize(received) {
      const { strida } = received as { strida?: StridaError };
      if (!strida) return original.deserialize(received);
      throw Object.assign(errorFromData(strida), { stack: strida.stack });
    },
  };
}

/** `import` and `require` of "comlink" give one module; its ES module file is another, with handlers of its own. */
function installedComlinks(): ComlinkModule[] {
  const found: ComlinkModule[] = [];
  try {
    found.push(loadModule('comlink'));
  } catch (cause) {
    if ((cause as NodeJS.ErrnoException).code !== 'MODULE_NOT_FOUND') throw cause;
    const message =
      'strida/comlink needs comlink. Run `npm install comlink`, or pass your own: registerTransferHandlers(Comlink).';
    throw new StridaError('MISSING_DEPENDENCY', message, { cause });
  }
  try {
    found.push(loadModule('comlink/dist/esm/comlink.mjs'));
  } catch {
    // Node before 20.19 cannot require an ES module. There, whoever imports that file passes it in.
  }
  return found;
}

/**
 * Lets a Table, a Column or an array cross threads through comlink without a copy of its data, as a whole
 * argument or result, and lets a thrown StridaError keep its code. Call it on both threads. Pass your
 * `Comlink` module if it is bundled or is not the installed one.
 */
export const registerTransferHandlers = strict('registerTransferHandlers', register, 1);

function register(comlink?: ComlinkModule): void {
  if (comlink !== undefined) checkValue('The argument', comlink, COMLINK);
  for (const { transferHandlers: handlers } of comlink ? [comlink] : installedComlinks()) {
    if (handlers.has('strida.table')) continue;
    handlers.set('strida.table', handlerFor(Table, tableToMessage, tableFromMessage));
    handlers.set('strida.column', handlerFor(Column, columnToMessage, columnFromMessage));
    handlers.set('strida.array', handlerFor(NDArray, arrayToMessage, receiveArray));
    handlers.set('throw', keepingCodes(handlers.get('throw') as Handler));
  }
}
