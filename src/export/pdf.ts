import { jsPDF } from 'jspdf';
import { svg2pdf } from 'svg2pdf.js';
import { FONT, fonts } from './svg.ts';
import type { Sheet } from './svg.ts';

export async function pdfOf({ svg, width, height }: Sheet): Promise<Blob> {
  const pdf = new jsPDF({
    unit: 'pt',
    format: [width, height],
    orientation: width > height ? 'landscape' : 'portrait',
    compress: true,
    putOnlyUsedFonts: true,
  });
  // The built-in fonts garble δ, ≤ and superscripts.
  for (const [weight, data] of await fonts()) {
    pdf.addFileToVFS(`${weight}.ttf`, data);
    pdf.addFont(`${weight}.ttf`, FONT, weight);
  }
  await svg2pdf(svg, pdf, { width, height });
  return pdf.output('blob');
}
