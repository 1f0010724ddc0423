import { boxesMeet, type Box } from '../../src-core/geometry/box.ts';
import { boundsOf, type Path } from '../../src-core/geometry/path.ts';
import { cssColour, type Colour, type Drawing } from '../../src-core/report/drawing.ts';
import type { Painter, ViewTransform } from './viewer.ts';

const HALO = 'rgba(0, 0, 0, 0.6)';
const SYMBOL_RADIUS = { dot: 4, ring: 10, plus: 7, cross: 5 };
/** Past this many rings in view, outlines are one device pixel wide and have no halo, which draws many times faster. */
const MOST_RINGS_WITH_HALO = 200;

function trace(context: CanvasRenderingContext2D, { origin, zoom }: ViewTransform, path: Path, closed: boolean): void {
  context.moveTo((path[0] - origin.x) * zoom, (path[1] - origin.y) * zoom);
  for (let i = 2; i < path.length; i += 2) context.lineTo((path[i] - origin.x) * zoom, (path[i + 1] - origin.y) * zoom);
  // Chromium's closePath takes time in proportion to the whole path so far.
  if (closed) context.lineTo((path[0] - origin.x) * zoom, (path[1] - origin.y) * zoom);
}

function stroke(context: CanvasRenderingContext2D, colour: Colour, width: number): void {
  context.strokeStyle = HALO;
  context.lineWidth = width + 1.5;
  context.stroke();
  context.strokeStyle = cssColour(colour);
  context.lineWidth = width;
  context.stroke();
}

function paintSymbol(
  context: CanvasRenderingContext2D,
  { origin, zoom }: ViewTransform,
  drawing: Drawing & { kind: 'symbol' },
): void {
  const [x, y, radius] = [
    (drawing.at.x - origin.x) * zoom,
    (drawing.at.y - origin.y) * zoom,
    SYMBOL_RADIUS[drawing.symbol],
  ];
  if (drawing.symbol === 'dot' || drawing.symbol === 'ring') {
    context.arc(x, y, radius, 0, 2 * Math.PI);
  } else {
    const lean = drawing.symbol === 'cross' ? radius : 0;
    context.moveTo(x - radius, y - lean);
    context.lineTo(x + radius, y + lean);
    context.moveTo(x + lean, y - radius);
    context.lineTo(x - lean, y + radius);
  }
  stroke(context, drawing.colour, drawing.symbol === 'ring' ? 1.5 : 2.5);
  if (drawing.symbol !== 'dot') return;
  context.fillStyle = cssColour(drawing.colour);
  context.fill();
}

const ringBounds = new WeakMap<Path, Box>();

function paintArea(
  context: CanvasRenderingContext2D,
  transform: ViewTransform,
  { rings, colour, filled }: Drawing & { kind: 'area' },
): void {
  const { clientWidth, clientHeight } = context.canvas;
  const view = { ...transform.origin, width: clientWidth / transform.zoom, height: clientHeight / transform.zoom };
  const inView = rings.filter((ring) => {
    const bounds = ringBounds.get(ring) ?? boundsOf([ring]);
    ringBounds.set(ring, bounds);
    return boxesMeet(bounds, view);
  });
  for (const ring of inView) trace(context, transform, ring, true);
  if (filled) {
    context.fillStyle = `${cssColour(colour)}55`;
    context.fill('evenodd');
  } else if (inView.length <= MOST_RINGS_WITH_HALO) {
    stroke(context, colour, 1.25);
  } else {
    context.strokeStyle = cssColour(colour);
    context.lineWidth = 1 / devicePixelRatio;
    context.stroke();
  }
}

export function paint(context: CanvasRenderingContext2D, transform: ViewTransform, drawing: Drawing | Painter): void {
  context.save();
  context.beginPath();
  if (typeof drawing === 'function') {
    drawing(context, transform);
  } else if (drawing.kind === 'symbol') {
    paintSymbol(context, transform, drawing);
  } else if (drawing.kind === 'line') {
    trace(context, transform, drawing.path, false);
    if (drawing.dashed) context.setLineDash([7, 5]);
    stroke(context, drawing.colour, drawing.thin ? 1.25 : 2);
  } else {
    paintArea(context, transform, drawing);
  }
  context.restore();
}

/** Darkens all that lies outside the rings. */
export function dimOutside(rings: readonly Path[]): Painter {
  return (context, transform) => {
    context.rect(0, 0, context.canvas.width, context.canvas.height);
    for (const ring of rings) trace(context, transform, ring, true);
    context.fillStyle = 'rgba(0, 0, 0, 0.45)';
    context.fill('evenodd');
  };
}

/** A speck for each of very many points, given as x₀, y₀, x₁, y₁, … */
export function specks(points: Path, colour: Colour): Painter {
  return (context, { origin, zoom }) => {
    context.fillStyle = cssColour(colour);
    for (let i = 0; i < points.length; i += 2) {
      context.fillRect((points[i] - origin.x) * zoom - 0.75, (points[i + 1] - origin.y) * zoom - 0.75, 1.5, 1.5);
    }
  };
}
