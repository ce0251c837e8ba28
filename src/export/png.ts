import { svgText } from './svg.ts';
import type { Sheet } from './svg.ts';

const PIXELS_PER_POINT = 3;

export async function pngOf(sheet: Sheet): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(await svgText(sheet))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PIXELS_PER_POINT * sheet.width, PIXELS_PER_POINT * sheet.height);
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
