import { isInputError, messageOf } from '../../../src-core/errors.ts';

/** The sentence that the user sees. A fault of the program is also logged with its stack. */
export function explainFailure(error: unknown): string {
  if (isInputError(error)) return error.message;
  console.error(error);
  return `Crofton could not finish this because of a fault in the program: ${messageOf(error)}`;
}
