import { expect, test } from 'vitest';
import { drain } from '../../../src-core/particles/drain.ts';

test('an enclosed hollow stays full to the lowest point of its rim, and an open one empties', () => {
  const field = (rows) => Float32Array.from(rows.join(''), Number);
  const ground = field(['000000000', '055505550', '051305100', '055505550', '000000000']);
  const flooded = new Float32Array(ground.length).fill(9).fill(0, 0, 1);
  drain(flooded, { width: 9, height: 5, values: ground });
  expect(flooded).toEqual(field(['000000000', '055505550', '053305100', '055505550', '000000000']));
});
