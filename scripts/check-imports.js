import { readdirSync, readFileSync } from 'node:fs';
import { importFaults } from './import-rules.js';

const paths = ['packages', 'apps']
  .flatMap((area) => readdirSync(area).map((name) => `${area}/${name}/src`))
  .flatMap((folder) =>
    readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name.replaceAll('\\', '/')}`),
  )
  .filter((path) => path.endsWith('.ts'));
const faults = importFaults(Object.fromEntries(paths.map((path) => [path, readFileSync(path, 'utf8')])));
for (const fault of faults) console.error(fault);
process.exitCode = Number(faults.length > 0);
