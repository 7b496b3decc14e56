/** The message's code. Throws unless it is the only run of eight digits. */
export function codeIn(message: { text: string }): string {
  const runs = [...new Set(message.text.match(/\d{8,}/g))];
  if (runs.length !== 1 || runs[0].length !== 8) throw new Error(`Expected one code in:\n${message.text}`);
  return runs[0];
}

/** The message's first link, or the first that holds `part`. */
export function linkIn(message: { text: string }, part = ""): string {
  const link = message.text.match(/https?:\/\/[^\s<>"]+/g)?.find((found) => found.includes(part));
  if (!link) throw new Error(`Expected a link in:\n${message.text}`);
  return link;
}

const PATIENCE_MS = 60_000;

/** A pattern is tried on the subject and the text. */
type Filter<T> = RegExp | ((message: T) => unknown);

/** What a test server has received, and a way to wait for more. */
export function received<T extends { to: string; text: string; subject?: string }>() {
  const all: T[] = [];
  const read = new Set<T>();
  const waiting = new Set<() => void>();

  function unread(to: string, filter: Filter<T> = () => true): T[] {
    const fits = (message: T) =>
      filter instanceof RegExp ? filter.test(`${message.subject ?? ""}\n${message.text}`) : filter(message);
    return all.filter((one) => !read.has(one) && one.to.toLowerCase() === to.toLowerCase() && fits(one));
  }

  function next(to: string, filter?: Filter<T>): Promise<T> {
    const missing = new Error();
    return new Promise((resolve, reject) => {
      const timer = setTimeout(() => {
        waiting.delete(look);
        const others = unread(to).map((message) => message.subject ?? message.text);
        missing.message = `No such message reached ${to} in ${PATIENCE_MS} ms. Unread: ${JSON.stringify(others)}`;
        reject(missing);
      }, PATIENCE_MS);
      function look() {
        const [message] = unread(to, filter);
        if (!message) return;
        read.add(message);
        waiting.delete(look);
        clearTimeout(timer);
        resolve(message);
      }
      waiting.add(look);
      look();
    });
  }

  function add(message: T) {
    all.push(message);
    for (const look of [...waiting]) look();
  }

  return { all, add, next, unread };
}
