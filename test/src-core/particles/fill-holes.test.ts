import { expect, test } from 'vitest';
import { fillHoles } from '../../../src-core/particles/fill-holes.ts';

test('small enclosed holes are filled, but not large ones or those open to the border', () => {
  const rows = ['#########.#', '#.#..#.##.#', '###..##.###', '###########'];
  const values = Uint8Array.from(rows.join(''), (mark) => Number(mark === '#'));
  fillHoles({ width: 11, height: 4, values }, 3);
  expect(Array.from(values, (value) => '.#'[value]).join('')).toBe(
    ['#########.#', '###..####.#', '###..######', '###########'].join(''),
  );
});
