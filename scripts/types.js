import ts from 'typescript';

/** Declarations for the package's entry point, in dist/types. */
export function writeTypes() {
  const { options } = ts.getParsedCommandLineOfConfigFile('tsconfig.engine.json', {}, ts.sys);
  const emitting = {
    noEmit: false,
    noCheck: true,
    declaration: true,
    emitDeclarationOnly: true,
    rootDir: 'src',
    outDir: 'dist/types',
  };
  ts.createProgram(['src/index.ts'], { ...options, ...emitting }).emit();
}
