// AssemblyScript: the pixel classifier's network, a row at a time. The sixteen units of a pixel lie side by side,
// as four vectors.

const UNIT_BYTES: usize = 64;

/** For each column, the sum of its features times their weights. `features` holds one row of each, end to end. */
export function weighRow(features: usize, count: i32, columns: i32, weights: usize, target: usize): void {
  const rowBytes = (<usize>columns) << 2;
  for (let x: usize = 0; x < rowBytes; x += 4, target += UNIT_BYTES) {
    let a = f32x4.splat(0);
    let b = a;
    let c = a;
    let d = a;
    for (let f = 0, at = features + x, weight = weights; f < count; f++, at += rowBytes, weight += UNIT_BYTES) {
      const value = v128.load32_splat(at);
      a = f32x4.add(a, f32x4.mul(value, v128.load(weight)));
      b = f32x4.add(b, f32x4.mul(value, v128.load(weight, 16)));
      c = f32x4.add(c, f32x4.mul(value, v128.load(weight, 32)));
      d = f32x4.add(d, f32x4.mul(value, v128.load(weight, 48)));
    }
    v128.store(target, a);
    v128.store(target, b, 16);
    v128.store(target, c, 32);
    v128.store(target, d, 48);
  }
}

function between(from: v128, to: v128, share: v128): v128 {
  return f32x4.add(from, f32x4.mul(share, f32x4.sub(to, from)));
}

/** Interpolates between two weighed rows, into `totals`. `places` holds each pixel's two columns and its share of the second. */
export function addBetweenRows(above: usize, below: usize, down: f32, places: usize, width: i32, totals: usize): void {
  const lower = f32x4.splat(down);
  for (let x = 0; x < width; x++, places += 12) {
    const left = <usize>load<f32>(places) * UNIT_BYTES;
    const right = <usize>load<f32>(places, 4) * UNIT_BYTES;
    const across = v128.load32_splat(places, 8);
    for (let at: usize = 0; at < UNIT_BYTES; at += 16, totals += 16) {
      const top = between(v128.load(above + left + at), v128.load(above + right + at), across);
      const bottom = between(v128.load(below + left + at), v128.load(below + right + at), across);
      v128.store(totals, f32x4.add(v128.load(totals), between(top, bottom, lower)));
    }
  }
}

/** The output of the network for each pixel's totals, which are then cleared for the next row. */
export function finishRow(totals: usize, width: i32, biases: usize, weights: usize, bias: f32, target: usize): void {
  const zero = f32x4.splat(0);
  for (let x = 0; x < width; x++, target += 4) {
    let sum = zero;
    for (let at: usize = 0; at < UNIT_BYTES; at += 16, totals += 16) {
      const rectified = f32x4.pmax(zero, f32x4.add(v128.load(totals), v128.load(biases + at)));
      sum = f32x4.add(sum, f32x4.mul(rectified, v128.load(weights + at)));
      v128.store(totals, zero);
    }
    const half = f32x4.add(sum, f32x4.shuffle(sum, sum, 2, 3, 0, 1));
    store<f32>(target, bias + f32x4.extract_lane(half, 0) + f32x4.extract_lane(half, 1));
  }
}
