/** The longest that a timer can wait. Past it, a timer fires at once. */
const LONGEST = 2 ** 31 - 1;

/** Runs a request, and aborts it at the limit. It rejects then even if the request ignores its signal. */
export async function withTimeLimit<T>(timeout: number, request: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const expiry = new Promise<never>((_, reject) => {
    function expire(): void {
      reject(new Error(`there was no answer within ${timeout} ms: check the network, or raise "timeout"`));
      controller.abort();
    }
    timer = setTimeout(expire, Math.min(timeout, LONGEST));
  });
  try {
    return await Promise.race([expiry, request(controller.signal)]);
  } finally {
    clearTimeout(timer);
  }
}

/** The `timeout` option, or its default. */
export function timeoutOf({ timeout = 10_000 }: { readonly timeout?: number | undefined }): number {
  if (typeof timeout === "number" && timeout > 0) return timeout;
  throw new TypeError("timeout must be a number of milliseconds above 0");
}
