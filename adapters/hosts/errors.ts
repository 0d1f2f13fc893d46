/** An error's POSIX code, if it has one. */
export function codeOf(error: unknown): string | undefined {
  return (error as { code?: string } | undefined)?.code;
}

/** Whether an error is Deno refusing a permission. */
export function isRefusal(error: unknown): boolean {
  return (error as Error | undefined)?.name === "NotCapable";
}
