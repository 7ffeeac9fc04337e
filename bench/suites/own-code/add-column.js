/** What a user might write: two columns out, their product in. */
export default function addColumn(batch) {
  const counts = batch.column('v1').toTypedArray();
  const totals = batch.column('v3').toTypedArray();
  for (let row = 0; row < totals.length; row++) totals[row] *= counts[row];
  return batch.withColumns({ total: totals });
}
