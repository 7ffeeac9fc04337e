import { col, scanCsv, writeParquet } from '../../../../dist/index.js';

export function clean(path, output) {
  const formats = { day: '%d/%m/%y', amount: 'accounting' };
  const orders = scanCsv(path, { formats, schema: { amount: 'decimal(12,2)' } })
    .withColumns({ customer: col('customer').trim(), sku: col('item').extract(/SKU-(\d+)/) })
    .validate({ listed: col('sku').isNotNull(), counted: col('qty').gt(0) }, { onBadRow: 'skip' });
  return writeParquet(orders, output);
}
