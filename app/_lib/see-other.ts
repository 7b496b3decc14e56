/** Sends the browser on with a GET. Next's own redirect from a route would have it post its files again. */
export function seeOther(location: string): Response {
  return new Response(null, { status: 303, headers: { location } });
}
