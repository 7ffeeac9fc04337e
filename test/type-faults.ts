import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** What the compiler says of one file, under the project's settings and these. */
export function typeFaults(fixture: URL, settings: ts.CompilerOptions = {}): string {
  const { config } = ts.readConfigFile(`${ROOT}tsconfig.json`, ts.sys.readFile);
  const options = { ...ts.parseJsonConfigFileContent(config, ts.sys, ROOT).options, ...settings };
  const path = fileURLToPath(fixture);
  const program = ts.createProgram([path], options);
  const faults = ts.getPreEmitDiagnostics(program, program.getSourceFile(path));
  return ts.formatDiagnostics(faults, ts.createCompilerHost(options));
}
