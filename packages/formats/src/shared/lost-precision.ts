// The two ways in which a reader keeps less of a value than the file has.
import { MAX_PRECISION, type Warning } from '@strida/columns';
import { quoted, type Place } from '@strida/runtime';

const code = 'LOST_PRECISION';

export function roundedTimes(column: string, unit: 'days' | 'microseconds' = 'microseconds'): Warning {
  return {
    code,
    message: `column ${quoted(column)} has times finer than ${unit}, which were rounded down.`,
    column,
  };
}

/** The widest decimal with a number's own scale, or text if none holds it. */
function exactType(cell: string, decimal: string): string {
  const [mantissa, exponent = '0'] = cell.replaceAll('−', '-').split(/e(?=[-+]?\d)/i);
  const [whole, fraction = ''] = mantissa.split(decimal).map((part) => part.replace(/\D/g, ''));
  const shift = parseInt(exponent) - (cell.includes('%') ? 2 : 0);
  const scale = Math.max(fraction.length - shift, 0);
  const digits = scale + Math.max(whole.replace(/^0+/, '').length + shift, 0);
  return digits > MAX_PRECISION ? 'string' : `decimal(${MAX_PRECISION},${scale})`;
}

export function lostDigits(column: string, cell: string, place: Place, decimal: string = '.'): Warning {
  const type = exactType(cell, decimal);
  const problem = `column ${quoted(column)} is float64, which cannot keep all the digits of ${quoted(cell)}`;
  const remedy = `To keep them, give it ${type.includes('(') ? `a type such as '${type}'` : "the type 'string', as no decimal(p,s) holds so many,"} in the schema option.`;
  return { code, message: `${problem}. ${remedy}`, ...place, column };
}
