import pl from 'nodejs-polars';

const SIGNS = { '(': '-', ')': '', $: '', ',': '' };

export function clean(path, output) {
  const amount = Object.entries(SIGNS).reduce(
    (text, [old, sign]) => text.str.replace(old, sign, true),
    pl.col('amount'),
  );
  return pl
    .scanCSV(path)
    .withColumns(
      pl.col('customer').str.strip(),
      pl.col('day').str.strptime(pl.Date, '%d/%m/%y'),
      amount.cast(pl.Decimal(12, 2)),
      pl
        .col('item')
        .str.extract(/SKU-(\d+)/, 1)
        .alias('sku'),
    )
    .filter(pl.col('sku').isNotNull().and(pl.col('qty').gt(0)))
    .sinkParquet(output, { compression: 'snappy' })
    .collect({ streaming: true });
}
