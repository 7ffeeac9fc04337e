import { quoted, StridaError, type ErrorCode, type Place } from '@strida/runtime';
import type { DateOrder } from '../expr/node.ts';

/** A cast has met a cell that needs the column's order of day and month. The cell may show which it is. */
export interface OrderWanted {
  readonly cast: number;
  readonly found?: DateOrder;
  /** In place of an order: the column's currency, where a task has taken another for it. */
  readonly currency?: string;
}

export interface FirstCurrency {
  readonly cast: number;
  readonly currency: string;
  /** For the case that an earlier task has met another. */
  readonly fault: RowFault;
}

/** An error in one row, as plain data: only the calling thread knows how many rows came before the task. */
export interface RowFault {
  readonly code: ErrorCode;
  readonly column?: string;
  readonly row?: number;
  readonly problem: string;
  readonly orderWanted?: OrderWanted;
}

export class RowFaultError extends Error {
  readonly fault: RowFault;

  constructor(fault: RowFault) {
    super(fault.problem);
    this.fault = fault;
  }
}

const faults = new WeakMap<object, RowFault>();

export function orderWantedBy(error: unknown): OrderWanted | undefined {
  return faults.get(error as object)?.orderWanted;
}

/** For an error that ends a run, so that another run around it does not take the cast for one of its own. */
export function withoutOrderWanted(error: unknown): unknown {
  const fault = faults.get(error as object);
  if (fault) faults.set(error as object, { ...fault, orderWanted: undefined });
  return error;
}

export const isRowFault = (error: unknown): boolean => faults.has(error as object);

export function errorOfFault(fault: RowFault, rowsBefore: number, { file, line }: Place): StridaError {
  const { code, column, row, problem } = fault;
  const place =
    column === undefined
      ? ''
      : `Column ${quoted(column)}${row === undefined ? '' : `, row ${rowsBefore + row}`}: `;
  const error = new StridaError(code, place + problem, { ...(line !== undefined && { file, line }), column });
  faults.set(error, fault);
  return error;
}
