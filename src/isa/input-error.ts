/** The user's mistake, not ours: commands show the message without a stack trace and exit with 2. */
export class InputError extends Error {
  override readonly name: string = 'InputError';
}
