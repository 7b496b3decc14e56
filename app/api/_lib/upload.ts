/**
 * Streams a large body to `read`. What it leaves unread is thrown away, not cancelled: that would close
 * the connection before a client that is still sending had heard why. The gate bounds how much there is.
 */
export async function withUpload<Result>(
  request: Request,
  read: (bytes: AsyncIterable<Uint8Array>) => Promise<Result>,
): Promise<Result> {
  const reader = request.body?.getReader();
  async function* chunks() {
    for (let next = await reader?.read(); next && !next.done; next = await reader?.read()) yield next.value;
  }
  try {
    return await read(chunks());
  } finally {
    const rest = chunks();
    while (!(await rest.next().catch(() => ({ done: true }))).done);
  }
}
