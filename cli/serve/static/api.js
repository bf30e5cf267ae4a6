// Asking the server.

/** What the server refused, or the failure to reach it. */
export class Refused extends Error {
  constructor({ message, code, place, hint }) {
    super(message);
    Object.assign(this, { code, place, hint });
  }
}

const LONGEST_ADDRESS = 2000;

/** The JSON of a route. Aborting the signal stops the question on the server too. */
export async function ask(route, parameters = {}, signal = undefined) {
  const form = new URLSearchParams(Object.entries(parameters).filter(([, value]) => value !== undefined));
  let reply, data;
  try {
    reply = await (String(form).length > LONGEST_ADDRESS
      ? fetch(`api/${route}`, { method: "POST", body: form, signal })
      : fetch(`api/${route}?${form}`, { signal }));
    data = await reply.json();
  } catch (error) {
    if (isAborted(error)) throw error;
    throw new Refused({ message: "the server does not answer", hint: "Is `metalogic serve` still running?" });
  }
  if (!reply.ok) throw new Refused(data.error);
  return data;
}

export const isAborted = (error) => error.name === "AbortError";

/** Each call of the result gives a new signal, and aborts the one before. */
export function succession() {
  let current;
  return () => {
    current?.abort();
    return (current = new AbortController()).signal;
  };
}
