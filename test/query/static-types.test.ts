import { fileURLToPath } from 'node:url';
import ts from 'typescript';
import { expect, test } from 'vitest';

const pathOf = (relative: string) => fileURLToPath(new URL(relative, import.meta.url));

test('static types follow a query', () => {
  const { config } = ts.readConfigFile(pathOf('../../tsconfig.json'), ts.sys.readFile);
  const { options } = ts.parseJsonConfigFileContent(config, ts.sys, pathOf('../..'));
  const fixture = pathOf('static-types.ts');
  const program = ts.createProgram([fixture], options);
  const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(fixture));
  expect(ts.formatDiagnostics(faults, ts.createCompilerHost(options))).toBe('');
});
