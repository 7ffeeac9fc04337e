const group = (keys, aggregates) => ({
  verb: 'group',
  tables: ['groups'],
  keys: keys.split(' '),
  aggregates,
  checked: Object.keys(aggregates),
});
const join = (right, on, how = 'inner') => ({
  verb: 'join',
  tables: ['x', right],
  on,
  how,
  checked: ['v1', 'v2'],
});

/**
 * The questions as data, which each engine puts in its own words. An aggregate is `[function, ...columns]`,
 * where `range` is the maximum of one column less the minimum of another. The results' `checked` columns
 * are compared. The numbers are H2O's; its group-by 8 and 9 need a window and a correlation.
 */
export const QUESTIONS = {
  group1: group('id1', { v1: ['sum', 'v1'] }),
  group2: group('id1 id2', { v1: ['sum', 'v1'] }),
  group3: group('id3', { v1: ['sum', 'v1'], v3: ['mean', 'v3'] }),
  group4: group('id4', { v1: ['mean', 'v1'], v2: ['mean', 'v2'], v3: ['mean', 'v3'] }),
  group5: group('id6', { v1: ['sum', 'v1'], v2: ['sum', 'v2'], v3: ['sum', 'v3'] }),
  group6: group('id4 id5', { middle: ['median', 'v3'], spread: ['std', 'v3'] }),
  group7: group('id3', { span: ['range', 'v1', 'v2'] }),
  group10: group('id1 id2 id3 id4 id5 id6', { v3: ['sum', 'v3'], n: ['count'] }),
  filter: { verb: 'filter', tables: ['groups'], column: 'v3', above: 50, checked: ['id6', 'v3'] },
  sort: { verb: 'sort', tables: ['groups'], by: 'v3', checked: ['id6', 'v3'] },
  join1: join('small', 'id1'),
  join2: join('medium', 'id2'),
  join3: join('medium', 'id2', 'left'),
  join4: join('medium', 'id5'),
  join5: join('big', 'id3'),
};
