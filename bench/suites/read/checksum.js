const mix = (hash, word) => {
  const product = Math.imul(hash ^ word, 0x9e3779b1);
  return product ^ (product >>> 15);
};

const float = new Float64Array(1);
const floatWords = new Int32Array(float.buffer);

function mixNumber(hash, value) {
  float[0] = value;
  return mix(mix(hash, floatWords[0]), floatWords[1]);
}

function mixText(hash, text) {
  for (let at = 0; at < text.length; at++) hash = mix(hash, text.charCodeAt(at));
  return mix(hash, text.length);
}

let lastTime = { text: '', ms: NaN };

/** Milliseconds of an ISO date or time, read as UTC. Neighbours often repeat, and parsing is slow. */
function parseTime(text) {
  if (text !== lastTime.text) {
    const isZoneless = text.includes(':') && !text.endsWith('Z');
    lastTime = { text, ms: Date.parse(isZoneless ? `${text.replace(' ', 'T')}Z` : text) };
  }
  return lastTime.ms;
}

/**
 * Folds a column's values into a null count and a hash that depends on their order, on every character
 * and on every bit of a number. An engine's choice between number and bigint does not show.
 */
export class ColumnChecksum {
  totals = { rows: 0, nulls: 0, mistyped: 0, hash: 1 };

  /**
   * `kind` is 'number', 'text', 'time' or 'code', which is digits that must stay text. `timesAsText` excuses
   * an engine that does not parse dates, and `codesAsNumbers` one that drops leading zeros.
   */
  constructor(kind, { timesAsText = false, codesAsNumbers = false } = {}) {
    this.kind = kind;
    this.timesAsText = timesAsText;
    this.codesAsNumbers = codesAsNumbers;
  }

  add(value) {
    const { kind, totals } = this;
    totals.rows++;
    if (value === null) {
      totals.nulls++;
      totals.hash = mix(totals.hash, -1);
    } else if (kind === 'text' && typeof value === 'string') {
      totals.hash = mixText(totals.hash, value);
    } else if (kind === 'code' && (typeof value === 'string' || this.codesAsNumbers)) {
      totals.hash = mixNumber(totals.hash, Number(value));
    } else if (kind === 'number' && (typeof value === 'number' || typeof value === 'bigint')) {
      totals.hash = mixNumber(totals.hash, Number(value));
    } else if (kind === 'time' && value instanceof Date) {
      totals.hash = mixNumber(totals.hash, value.getTime());
    } else if (kind === 'time' && typeof value === 'string' && this.timesAsText) {
      totals.hash = mixNumber(totals.hash, parseTime(value));
    } else {
      totals.mistyped++;
    }
  }

  /** Adds the value that a cell's text stands for. */
  addCell(text) {
    if (text === '') this.add(null);
    else if (this.kind === 'time') this.add(new Date(parseTime(text)));
    else this.add(this.kind === 'number' ? Number(text) : text);
  }
}
