import { checkValue, invalidArgument, quoted, rule, StridaError } from '@strida/runtime';
import { checkedIndex, checkedShape } from './shape.ts';
import type { Layout } from './views.ts';

const NEW_AXIS = /^((np|nd)\.)?newaxis$|^None$/;
const INTEGER = /^[-+]?\d+$/;

function sliceAxis(part: string, extent: number): [start: number, length: number, step: number] {
  const bounds = part.split(':').map((bound) => bound.trim());
  if (
    bounds.length < 2 ||
    bounds.length > 3 ||
    !bounds.every((bound) => bound === '' || INTEGER.test(bound))
  ) {
    throw invalidArgument(`${quoted(part)} is not an index, start:stop:step, newaxis or "...".`);
  }
  const step = bounds[2] ? Number(bounds[2]) : 1;
  if (step === 0) throw invalidArgument(`The step in ${quoted(part)} must not be 0.`);
  const [lowest, highest] = step > 0 ? [0, extent] : [-1, extent - 1];
  const place = (bound: string, open: number): number => {
    const index = Number(bound);
    return bound === '' ? open : Math.min(Math.max(index < 0 ? index + extent : index, lowest), highest);
  };
  const start = place(bounds[0], step > 0 ? lowest : highest);
  const length = Math.max(Math.ceil((place(bounds[1], step > 0 ? highest : lowest) - start) / step), 0);
  return length === 0 ? [0, 0, 1] : [start, length, step];
}

/** Applies what Python would have between square brackets. The text is parsed, never evaluated. */
export function slicedLayout(layout: Layout, text: string): Layout {
  checkValue("A slice, such as '1:, ::2',", text, rule.text);
  const parts = text.split(',').map((part) => part.trim());
  if (parts.at(-1) === '') parts.pop();
  if (!parts.includes('...')) parts.push('...');
  const skipped = layout.shape.length - parts.filter((part) => part !== '...' && !NEW_AXIS.test(part)).length;
  if (parts.indexOf('...') !== parts.lastIndexOf('...'))
    throw invalidArgument('A slice may have only one "...".');
  if (skipped < 0) {
    throw new StridaError(
      'OUT_OF_RANGE',
      `${quoted(text)} has too many indices for an array of rank ${layout.shape.length}.`,
    );
  }

  const shape: number[] = [];
  const strides: number[] = [];
  let { offset } = layout;
  let axis = 0;
  for (const part of parts) {
    if (part === '...') {
      shape.push(...layout.shape.slice(axis, axis + skipped));
      strides.push(...layout.strides.slice(axis, (axis += skipped)));
    } else if (NEW_AXIS.test(part)) {
      shape.push(1);
      strides.push(0);
    } else if (INTEGER.test(part)) {
      offset += checkedIndex(Number(part), layout.shape[axis], axis) * layout.strides[axis++];
    } else {
      const [start, length, step] = sliceAxis(part, layout.shape[axis]);
      offset += start * layout.strides[axis];
      shape.push(length);
      strides.push(step * layout.strides[axis++] || 0);
    }
  }
  return { dtype: layout.dtype, shape: checkedShape(shape), strides, offset };
}
