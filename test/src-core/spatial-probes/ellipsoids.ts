import { profileShape } from '../../../src-core/geometry/shape.ts';

/** The distance from a point inside an ellipsoid about the origin to its surface, along a unit vector. */
export function rayLength(axes, from, direction) {
  const dot = (u, v) => axes.reduce((total, axis, i) => total + (u[i] * v[i]) / axis ** 2, 0);
  const [a, b, c] = [dot(direction, direction), dot(from, direction), dot(from, from) - 1];
  return (-b + Math.sqrt(b * b - a * c)) / a;
}

export function ellipse(x, y, a, b, angle = 0, corners = 90) {
  const ring = Array.from({ length: corners }, (_, i) => (2 * Math.PI * i) / corners).flatMap((t) => [
    x + a * Math.cos(t) * Math.cos(angle) - b * Math.sin(t) * Math.sin(angle),
    y + a * Math.cos(t) * Math.sin(angle) + b * Math.sin(t) * Math.cos(angle),
  ]);
  return { ...profileShape([ring]), id: 0 };
}

/** The closed forms for a spheroid with two semi-axes `a` and one `c`. */
export function spheroidSurface(a, c) {
  const e = Math.sqrt(1 - (Math.min(a, c) / Math.max(a, c)) ** 2);
  return 2 * Math.PI * a * a * (c > a ? 1 + (c / (a * e)) * Math.asin(e) : 1 + ((1 - e * e) / e) * Math.atanh(e));
}

/**
 * The semi-axes, across and up, of the section of that spheroid by a plane at `offset` from its centre, whose normal has
 * the cosine `tilt` with the odd axis. Null if the plane misses.
 */
export function spheroidSection(a, c, tilt, offset) {
  const support = Math.sqrt(a * a * (1 - tilt ** 2) + c * c * tilt ** 2);
  const shrink = Math.sqrt(1 - (offset / support) ** 2);
  return shrink > 0 ? [a * shrink, ((a * c) / support) * shrink] : null;
}
