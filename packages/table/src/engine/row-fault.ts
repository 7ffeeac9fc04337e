import { quoted, StridaError, type ErrorCode } from '@strida/core';

/** An error in one row, as plain data: only the calling thread knows how many rows came before the task. */
export interface RowFault {
  readonly code: ErrorCode;
  readonly column: string | undefined;
  readonly row: number | undefined;
  readonly problem: string;
}

export class RowFaultError extends Error {
  readonly fault: RowFault;

  constructor(fault: RowFault) {
    super(fault.problem);
    this.fault = fault;
  }
}

export function errorOfFault({ code, column, row, problem }: RowFault, rowsBefore: number): StridaError {
  const place =
    column === undefined
      ? ''
      : `Column ${quoted(column)}${row === undefined ? '' : `, row ${rowsBefore + row}`}: `;
  return new StridaError(code, place + problem, { column });
}
