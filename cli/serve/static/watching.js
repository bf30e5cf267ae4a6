// Following the server: a saved edit, a broken file, a contradiction, or its going away.

import { address } from "./address.js";
import { ask } from "./api.js";
import { tally } from "./changes-view.js";
import { button, byId, fill, h } from "./dom.js";
import { place } from "./names.js";
import { sentence } from "./notices.js";

const PAUSES = { watching: 700, otherwise: 4000 };

/** Calls `onVersion(state)` for the version that is served now, and for each later one. */
export async function follow(onVersion) {
  let seen;
  let state;
  for (;;) {
    const fresh = await ask("state").catch(() => null);
    state = fresh ?? state;
    pulse(fresh);
    if (fresh && fresh.version !== seen) {
      if (seen !== undefined) reloaded(fresh);
      onVersion(fresh);
    }
    seen = fresh?.version ?? null; // a server that comes back may hold other files
    broken(fresh?.error);
    await new Promise((resolve) => setTimeout(resolve, state?.watching ? PAUSES.watching : PAUSES.otherwise));
  }
}

function pulse(state) {
  const [tone, words] = standing(state);
  const element = byId("pulse");
  element.className = tone;
  if (element.textContent !== words) element.textContent = element.title = words;
}

function standing(state) {
  if (!state) return ["bad", "Not connected"];
  if (state.reloading) return ["warn", "Reloading…"];
  if (state.error) return ["bad", "A file is broken"];
  if (state.consistency.status === "inconsistent") return ["bad", "Inconsistent"];
  if (state.watching) return ["good", "Watching"];
  return state.consistency.status === "yes" ? ["good", "Consistent"] : ["warn", "Consistency unknown"];
}

function setBanner(id, banner) {
  byId(id)?.remove();
  if (banner) byId("banners").append(Object.assign(banner, { id }));
}

export const dismiss = () => setBanner("reloaded", null);

function reloaded({ changes, consistency }) {
  if (!changes) return dismiss();
  const first = [...changes.gained, ...changes.lost].find(({ kind }) => kind !== "inconsistent");
  const isBad = consistency.status === "inconsistent" || changes.gained.some(({ kind }) => kind === "unsatisfiable");
  const banner = h(
    isBad ? "div.banner.bad" : "div.banner.derived",
    h("p", h("strong", "Reloaded. "), tally(changes), " ", first && h("code", `${first.direction === "gained" ? "+" : "−"} ${first.text}`)),
    h("a", { href: address({ changes: true }) }, "Show the changes"),
    button("Dismiss", dismiss, ".plain"),
  );
  setBanner("reloaded", banner);
}

let shownError;

function broken(error) {
  if (shownError === (shownError = JSON.stringify(error ?? null))) return;
  if (!error) return setBanner("broken", null);
  dismiss();
  const words = [place(error.place), " ", h("strong", `${sentence(error.message)}. `), error.hint, " The last good version still answers."];
  setBanner("broken", fill(h("div.banner.bad", { role: "alert" }), h("p", words)));
}
