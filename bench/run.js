// npm run bench -- [suite] [options]. A suite is a folder of suites/ whose index.js exports `choices` and `run`.
import { readdirSync } from 'node:fs';
import { BenchError } from './harness/bench-error.js';
import { parseChoices, usage } from './harness/command-line.js';
import { installPeers } from './harness/install-peers.js';
import { describeMachine } from './harness/report.js';

const DEFAULT_SUITE = 'read';

async function main(args) {
  const suites = readdirSync(new URL('suites', import.meta.url));
  const name = args.length === 0 || args[0].startsWith('-') ? DEFAULT_SUITE : args.shift();
  if (!suites.includes(name))
    throw new BenchError(`No suite "${name}". Choose from: ${suites.join(', ')}.`, 2);

  const suite = await import(`./suites/${name}/index.js`);
  if (args.includes('--help')) return console.log(usage(name, suite, suites));
  const chosen = parseChoices(args, suite.choices);
  installPeers();
  console.log(`# ${name}\n\n${describeMachine()}`);
  await suite.run(chosen);
}

try {
  await main(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof BenchError)) throw error;
  console.error(error.message);
  process.exitCode = error.exitCode;
}
