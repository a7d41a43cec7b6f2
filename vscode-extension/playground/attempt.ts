/** Undefined if it throws, as even naming a storage does where the browser forbids it. */
export function attempt<Result>(use: () => Result): Result | undefined {
  try {
    return use();
  } catch {
    return undefined;
  }
}
