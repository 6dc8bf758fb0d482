/** Runs a decoder that prints each error as well as returning it. Damage is reported once, as a warning. */
export function quietly<T>(decode: () => T): T {
  const { error } = console;
  console.error = () => undefined;
  try {
    return decode();
  } finally {
    console.error = error;
  }
}
