import react from '@vitejs/plugin-react';
import { defineConfig } from 'vite';
import type { Plugin } from 'vite';

/** KaTeX lists three formats of each font, and every browser reads the first. */
const woff2Only: Plugin = {
  name: 'woff2-only',
  enforce: 'pre',
  transform: (code, id) =>
    id.includes('katex.min.css') ? code.replace(/,url\([^)]+\.(woff|ttf)\) format\("\w+"\)/g, '') : undefined,
};

export default defineConfig({
  base: './',
  plugins: [react(), woff2Only],
  worker: { format: 'es' },
  optimizeDeps: { include: ['highs', 'comlink'] },
  build: { outDir: 'dist/site', assetsInlineLimit: 0, chunkSizeWarningLimit: 700 },
});
