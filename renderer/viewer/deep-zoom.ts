import OpenSeadragon from 'openseadragon';
import type { Box, Point } from '../../src-core/geometry/box.ts';
import { TILE_SIZE, type DisplayRange, type Plane } from '../../src-core/imaging/image-info.ts';
import type { Tool, ViewTransform } from './viewer.ts';

export interface DeepZoomEvents {
  tool(): Tool | null;
  moved(): void;
}

const CLICK_SLOP_PX = 5;

/** One image in OpenSeadragon. Its world is laid out in image pixels, so no other coordinates appear outside this file. */
export class DeepZoom {
  readonly #viewer: OpenSeadragon.Viewer;
  readonly #image: { id: string; width: number; height: number };

  constructor(element: HTMLElement, image: { id: string; width: number; height: number }, events: DeepZoomEvents) {
    this.#image = image;
    this.#viewer = OpenSeadragon({
      element,
      drawer: 'canvas',
      showNavigationControl: false,
      keyboardNavEnabled: false,
      tabIndex: -1,
      animationTime: 0.25,
      maxZoomPixelRatio: 64,
      minZoomImageRatio: 0.3,
      visibilityRatio: 0.1,
      zoomPerScroll: 1.3,
      preserveViewport: true,
      // The browser allows six connections to one host, and a review click must not wait behind tiles.
      imageLoaderLimit: 3,
      clickDistThreshold: CLICK_SLOP_PX,
      clickTimeThreshold: 2000,
      gestureSettingsMouse: { clickToZoom: false, dblClickToZoom: false },
    });
    this.#viewer.addHandler('viewport-change', events.moved);
    this.#viewer.addHandler('after-resize', events.moved);
    this.#connectTool(events.tool);
  }

  #connectTool(tool: () => Tool | null): void {
    let pressed = new OpenSeadragon.Point();
    let dragging = false;
    this.#viewer.addHandler('canvas-press', ({ position }) => ([pressed, dragging] = [position, false]));
    this.#viewer.addHandler('canvas-drag', (event) => {
      const drag = event.shift ? undefined : tool()?.drag;
      dragging ||= event.position.distanceTo(pressed) > CLICK_SLOP_PX;
      event.preventDefaultAction = Boolean(drag) || !dragging;
      if (dragging) drag?.(this.toImage(pressed), this.toImage(event.position));
    });
    this.#viewer.addHandler('canvas-drag-end', ({ position, shift }) => {
      if (dragging && !shift) tool()?.dragEnd?.(this.toImage(pressed), this.toImage(position));
    });
    this.#viewer.addHandler('canvas-click', ({ quick, position, shift }) => {
      if (quick && !dragging) tool()?.click?.(this.toImage(position), { shift });
    });
  }

  /** Lays the new tiles over the old ones, which go once they are covered, so that the image does not blink. */
  showPlane({ channel, z, time }: Plane, { low, high }: DisplayRange, ready: () => void): void {
    const { id, width, height } = this.#image;
    const maxLevel = Math.max(0, Math.ceil(Math.log2(Math.max(width, height) / TILE_SIZE)));
    const plane = `image=${id}&z=${z}&time=${time}${channel === null ? '' : `&channel=${channel}`}`;
    const getTileUrl = (level: number, column: number, row: number): string =>
      `api/tile?${plane}&step=${2 ** (maxLevel - level)}&column=${column}&row=${row}&low=${encodeURIComponent(low)}&high=${encodeURIComponent(high)}`;
    const { world } = this.#viewer;
    this.#viewer.addTiledImage({
      tileSource: { width, height, tileSize: TILE_SIZE, minLevel: 0, maxLevel, getTileUrl },
      width,
      success: (event: unknown) => {
        const { item } = event as { item: OpenSeadragon.TiledImage };
        item.addOnceHandler('fully-loaded-change', () => {
          while (world.getIndexOfItem(item) > 0) world.removeItem(world.getItemAt(0));
        });
        ready();
      },
    });
  }

  get transform(): ViewTransform {
    const { x, y, width } = this.#viewer.viewport.getBounds(true);
    return { origin: { x, y }, zoom: this.#viewer.viewport.getContainerSize().x / width };
  }

  get visible(): Box {
    const { x, y, width, height } = this.#viewer.viewport.getBounds(true);
    return { x, y, width, height };
  }

  toImage({ x, y }: Point): Point {
    const { origin, zoom } = this.transform;
    return { x: origin.x + x / zoom, y: origin.y + y / zoom };
  }

  fit({ x, y, width, height }: Box): void {
    this.#viewer.viewport.fitBounds(new OpenSeadragon.Rect(x, y, width, height), true);
  }

  zoomBy(factor: number): void {
    this.#viewer.viewport.zoomBy(factor).applyConstraints();
  }

  /** By screen pixels. */
  panBy({ x, y }: Point): void {
    const { zoom } = this.transform;
    this.#viewer.viewport.panBy(new OpenSeadragon.Point(x / zoom, y / zoom), true);
  }

  destroy(): void {
    this.#viewer.destroy();
  }
}
