/** Bad input. The message is one sentence for the user that names the cause; nothing has been changed. */
export class InputError extends Error {
  override readonly name = 'InputError';
}

/** Goes by name, because an error loses its class on its way out of a worker. */
export function isInputError(error: unknown): error is InputError {
  return error instanceof Error && error.name === 'InputError';
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
