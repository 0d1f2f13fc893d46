/** The result of an action that is only a guess, or `undefined` if it throws. */
export function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    // The caller goes on without the guess, and reports the failure itself where it matters.
    return undefined;
  }
}
