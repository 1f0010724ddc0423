import { z } from 'zod';

export const orderSchema = z.enum(['given', 'increasing', 'balanced']);
export type Order = z.infer<typeof orderSchema>;

export const ORDER_LABELS: Record<Order, string> = {
  given: 'As given',
  increasing: 'Increasing',
  balanced: 'Balanced',
};

/** The indices of the units in an order of their keys. Ties keep their given order. Balanced is 1, 3, 5, …, 4, 2. */
export function arrange(keys: readonly number[], order: Order): number[] {
  const indices = [...keys.keys()];
  if (order === 'given') return indices;
  indices.sort((a, b) => keys[a] - keys[b]);
  if (order === 'increasing') return indices;
  return [...indices.filter((_, rank) => rank % 2 === 0), ...indices.filter((_, rank) => rank % 2 === 1).reverse()];
}
