// The command and the importable engine.
import { defineConfig } from 'vite';

export default defineConfig({
  publicDir: false,
  ssr: { noExternal: true, external: ['highs', 'sirv', 'valibot'] },
  build: {
    ssr: true,
    target: 'node20',
    license: { fileName: 'licences.md' },
    emptyOutDir: false,
    rollupOptions: {
      input: { cli: 'src/cli/main.ts', index: 'src/index.ts' },
      output: { chunkFileNames: 'engine-[name].js' },
    },
  },
});
