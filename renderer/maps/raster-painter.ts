import type { PictureRaster } from '../../src-core/report/blocks.ts';
import type { Painter } from '../viewer/viewer.ts';

/** Prepares a raster once, for painting at any opacity. */
export function rasterPainter({ bounds, width, height, rgba }: PictureRaster): (opacity: number) => Painter {
  const bitmap = new OffscreenCanvas(width, height);
  bitmap.getContext('2d')?.putImageData(new ImageData(new Uint8ClampedArray(rgba), width, height), 0, 0);
  return (opacity) =>
    (context, { origin, zoom }) => {
      context.globalAlpha = opacity;
      context.drawImage(
        bitmap,
        (bounds.x - origin.x) * zoom,
        (bounds.y - origin.y) * zoom,
        bounds.width * zoom,
        bounds.height * zoom,
      );
    };
}
