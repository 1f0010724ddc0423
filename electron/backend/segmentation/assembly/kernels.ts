// AssemblyScript, compiled to WebAssembly with SIMD by build/kernels.ts. Arrays are addresses in the module's memory.
// Loops take up to sixteen pixels at a time and may run past a row, which the next row or the padding absorbs.

/** Mirrors an index into 0 … length − 1, repeating the pixel at the border. */
function reflect(index: i32, length: i32): i32 {
  const folded = (index < 0 ? -1 - index : index) % (2 * length);
  return folded < length ? folded : 2 * length - 1 - folded;
}

function floatAt(array: usize, index: i32): usize {
  return array + ((<usize>index) << 2);
}

/** Stores no more than `room` of the four values, for when the next row must be kept. */
function storeInRow(at: usize, values: v128, room: i32): void {
  v128.store(at, v128.bitselect(values, v128.load(at), i32x4.lt_s(i32x4(0, 1, 2, 3), i32x4.splat(room))));
}

/** Weighted sums of pairs of rows. `pairs` holds the two addresses for each weight. */
function addPairs(target: usize, rowBytes: usize, pairs: usize, weights: usize, count: i32): void {
  for (let at: usize = 0; at < rowBytes; at += 64) {
    // Four running totals, so that no addition waits for the one before.
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let k = 0; k < count; k++) {
      const weight = v128.load32_splat(floatAt(weights, k));
      const one = load<usize>(floatAt(pairs, 2 * k)) + at;
      const other = load<usize>(floatAt(pairs, 2 * k), 4) + at;
      a = f32x4.add(a, f32x4.mul(weight, f32x4.add(v128.load(one), v128.load(other))));
      b = f32x4.add(b, f32x4.mul(weight, f32x4.add(v128.load(one, 16), v128.load(other, 16))));
      c = f32x4.add(c, f32x4.mul(weight, f32x4.add(v128.load(one, 32), v128.load(other, 32))));
      d = f32x4.add(d, f32x4.mul(weight, f32x4.add(v128.load(one, 48), v128.load(other, 48))));
    }
    v128.store(target + at, a);
    v128.store(target + at, b, 16);
    v128.store(target + at, c, 32);
    v128.store(target + at, d, 48);
  }
}

/**
 * A symmetric separable filter. `weights` runs from the centre outwards, the first halved because it counts twice.
 * `line` holds a row and two radii, and `pairs` two addresses for each weight.
 */
export function convolve(
  source: usize,
  target: usize,
  width: i32,
  height: i32,
  weights: usize,
  radius: i32,
  line: usize,
  pairs: usize,
): void {
  const row = floatAt(line, radius);
  const rowBytes = (<usize>width) << 2;
  for (let y = 0; y < height; y++) {
    for (let k = 0; k <= radius; k++) {
      store<usize>(floatAt(pairs, 2 * k), floatAt(source, reflect(y - k, height) * width));
      store<usize>(floatAt(pairs, 2 * k + 1), floatAt(source, reflect(y + k, height) * width));
    }
    addPairs(row, rowBytes, pairs, weights, radius + 1);
    for (let k = 0; k <= radius; k++) {
      store<f32>(floatAt(line, radius - k), load<f32>(floatAt(row, reflect(-k, width))));
      store<f32>(floatAt(row, width - 1 + k), load<f32>(floatAt(row, reflect(width - 1 + k, width))));
      store<usize>(floatAt(pairs, 2 * k), floatAt(line, radius - k));
      store<usize>(floatAt(pairs, 2 * k + 1), floatAt(row, k));
    }
    addPairs(floatAt(target, y * width), rowBytes, pairs, weights, radius + 1);
  }
}

/** The distance from each pixel to the nearest zero of its column, or `limit` if that is less. */
function columnDistances(mask: usize, target: usize, width: i32, height: i32, limit: f32): void {
  const rowBytes = (<usize>width) << 2;
  const one = f32x4.splat(1);
  const most = f32x4.splat(limit);
  for (let y = 0; y < height; y++) {
    const row = floatAt(target, y * width);
    for (let x = 0; x < width; x += 4) {
      const bytes = v128.load32_zero(mask + <usize>(y * width + x));
      const inside = f32x4.convert_i32x4_s(i32x4.extend_low_i16x8_u(i16x8.extend_low_i8x16_u(bytes)));
      const reached = y ? f32x4.pmin(f32x4.add(v128.load(floatAt(row, x) - rowBytes), one), most) : most;
      v128.store(floatAt(row, x), f32x4.mul(reached, inside));
    }
  }
  for (let y = height - 2; y >= 0; y--) {
    const row = floatAt(target, y * width);
    for (let x = 0; x < width; x += 4) {
      const at = floatAt(row, x);
      storeInRow(at, f32x4.pmin(v128.load(at), f32x4.add(v128.load(at + rowBytes), one)), width - x);
    }
  }
}

/** The exact Euclidean distance to the nearest zero of a mask, up to `limit`. `line` holds a row and two limits. */
export function distances(mask: usize, target: usize, width: i32, height: i32, limit: i32, line: usize): void {
  columnDistances(mask, target, width, height, <f32>limit);
  const squares = floatAt(line, limit);
  for (let y = 0; y < height; y++) {
    const row = floatAt(target, y * width);
    for (let x = 0; x < width; x += 4) {
      const vertical = v128.load(floatAt(row, x));
      v128.store(floatAt(squares, x), f32x4.mul(vertical, vertical));
    }
    for (let k = 0; k < limit + 3; k++) store<f32>(floatAt(squares, width + k), Infinity);
    for (let k = 0; k < limit; k++) store<f32>(floatAt(line, k), Infinity);
    for (let x = 0; x < width; x += 4) {
      let best = v128.load(floatAt(squares, x));
      if (!v128.any_true(best)) continue;
      for (let k = 1; k < limit; k++) {
        const across = f32x4.splat(<f32>k * <f32>k);
        if (!v128.any_true(f32x4.lt(across, best))) break;
        const nearer = f32x4.pmin(v128.load(floatAt(squares, x - k)), v128.load(floatAt(squares, x + k)));
        best = f32x4.pmin(best, f32x4.add(nearer, across));
      }
      storeInRow(floatAt(row, x), f32x4.sqrt(best), width - x);
    }
  }
}

/** The mean of each square of `cell` pixels a side, or of what the border leaves of it. `line` holds a row. */
export function shrink(source: usize, target: usize, width: i32, height: i32, cell: i32, line: usize): void {
  const rowBytes = (<usize>width) << 2;
  let output = target;
  for (let top = 0; top < height; top += cell) {
    const rows = min(cell, height - top);
    memory.fill(line, 0, rowBytes);
    for (let y = top; y < top + rows; y++) {
      const row = floatAt(source, y * width);
      for (let at: usize = 0; at < rowBytes; at += 16)
        v128.store(line + at, f32x4.add(v128.load(line + at), v128.load(row + at)));
    }
    for (let left = 0; left < width; left += cell, output += 4) {
      const columns = min(cell, width - left);
      let sum: f32 = 0;
      for (let x = left; x < left + columns; x++) sum += load<f32>(floatAt(line, x));
      store<f32>(output, sum / (<f32>rows * <f32>columns));
    }
  }
}

/** How far the centre of a pixel lies past the centre of the cell before it, in cells. */
function pastCentre(pixel: i32, cell: i32): f32 {
  const halves = (2 * pixel + 1 + cell) % (2 * cell);
  return <f32>halves / (2 * <f32>cell);
}

function widenRow(coarse: usize, target: usize, width: i32, cell: i32): void {
  const last = (width - 1) / cell;
  for (let first = 0; first < min(cell, width); first++) {
    const share = pastCentre(first, cell);
    for (let x = first, next = (2 * first + 1 + cell) / (2 * cell); x < width; x += cell, next++) {
      const before = load<f32>(floatAt(coarse, max(next - 1, 0)));
      store<f32>(floatAt(target, x), before + share * (load<f32>(floatAt(coarse, min(next, last))) - before));
    }
  }
}

/** Takes from `source` a shrunk field, interpolated linearly between its cells. `lines` holds two padded rows. */
export function subtractCoarse(
  source: usize,
  target: usize,
  width: i32,
  height: i32,
  coarse: usize,
  cell: i32,
  lines: usize,
): void {
  const columns = (width + cell - 1) / cell;
  let upper = lines;
  let lower = floatAt(lines, width + 4);
  widenRow(coarse, lower, width, cell);
  for (let y = 0, ready = -1; y < height; y++) {
    for (; ready < (2 * y + 1 + cell) / (2 * cell); ready++) {
      const spare = upper;
      upper = lower;
      lower = spare;
      widenRow(floatAt(coarse, min(ready + 1, (height - 1) / cell) * columns), lower, width, cell);
    }
    const share = f32x4.splat(pastCentre(y, cell));
    for (let x = 0; x < width; x += 4) {
      const before = v128.load(floatAt(upper, x));
      const level = f32x4.add(before, f32x4.mul(share, f32x4.sub(v128.load(floatAt(lower, x)), before)));
      v128.store(floatAt(target, y * width + x), f32x4.sub(v128.load(floatAt(source, y * width + x)), level));
    }
  }
}

/** A byte for each value: 1 if it is above zero, else 0. */
export function markPositive(source: usize, mask: usize, length: i32): void {
  for (let i = 0; i < length; i += 4) {
    const ones = i32x4.neg(f32x4.gt(v128.load(floatAt(source, i)), f32x4.splat(0)));
    v128.store32_lane(mask + <usize>i, i8x16.shuffle(ones, ones, 0, 4, 8, 12, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0), 0);
  }
}
