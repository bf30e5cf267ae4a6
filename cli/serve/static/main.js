// Shows the view that the address names, and again whenever the address or the input changes.

import { current, go, LANGUAGES } from "./address.js";
import { ask, isAborted, succession } from "./api.js";
import { changesView } from "./changes-view.js";
import { byId, fill, h } from "./dom.js";
import { errorNotice } from "./notices.js";
import { overviewView, titleOf } from "./overview-view.js";
import { explanation } from "./proofs.js";
import * as sidebar from "./sidebar.js";
import { suggestions } from "./suggestions.js";
import { dismiss, follow } from "./watching.js";

const explaining = (question, title) => (parameters, { signal }) => {
  const goal = parameters.get(question) || undefined;
  const content = [h("h1", title), goal && h("p.definition", h("code", goal)), explanation(question, goal, signal, { hasLink: false })];
  return { title: goal ? `${title} ${goal}` : title, content };
};

/** The first screen does not wait for these. They are fetched once it is drawn. */
const LATER = { askView: "./ask-view.js", entityView: "./entity-view.js" };
const later = (name) => async (parameters, context) => (await import(LATER[name]))[name](parameters, context);

/** A view takes the address's parameters and a context, and gives its `title` and `content`. */
const VIEWS = {
  name: later("entityView"),
  ...Object.fromEntries(Object.keys(LANGUAGES).map((language) => [language, later("askView")])),
  why: explaining("why", "Why"),
  "why-not": explaining("why-not", "Why not"),
  repair: explaining("repair", "Repair"),
  changes: changesView,
};

const main = byId("view");
const next = succession();
const scrolled = new Map();
let version;
let shownAddress;

/** On a refresh the same view is shown of a new version: it stays scrolled, and its proofs unfolded. */
async function render(isRefresh = false) {
  if (!version) return;
  const signal = next();
  const parameters = current();
  const key = Object.keys(VIEWS).find((each) => parameters.has(each));
  const open = isRefresh ? [...main.querySelectorAll(".why[aria-expanded=true]")] : [];
  const unfolded = new Set(open.map((each) => each.dataset.goal));
  const settle = () => main.querySelectorAll(".why").forEach((each) => unfolded.delete(each.dataset.goal) && each.click());
  scrolled.set(shownAddress, main.scrollTop);
  main.ariaBusy = "true";
  let view;
  try {
    view = await (VIEWS[key] ?? overviewView)(parameters, { ...version, signal, isRefresh, settle });
  } catch (error) {
    if (isAborted(error)) return;
    view = { title: "", content: errorNotice(error), hasFailed: true };
  }
  if (signal.aborted) return;

  const hadFocus = main.contains(document.activeElement);
  const isInTree = byId("sidebar").contains(document.activeElement);
  fill(main, h("article", view.content));
  main.ariaBusy = null;
  main.scrollTop = scrolled.get((shownAddress = location.hash)) ?? 0;
  settle();
  if (key !== "name" || view.hasFailed) sidebar.select();
  if (!isRefresh) sidebar.setDrawer(false);
  if (!isRefresh && key === "changes") dismiss();
  if (isRefresh ? hadFocus : !(isInTree && byId("sidebar").offsetParent)) (view.focus ?? main).focus({ preventScroll: true });
  markNavigation(key in LANGUAGES ? "ask" : (key ?? "overview"));
  document.title = [view.title, byId("title").textContent || "metalogic"].filter(Boolean).join(" · ");
}

function markNavigation(view) {
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.dataset.view === view ? "page" : null;
}

function onVersion(state) {
  const isRefresh = Boolean(version);
  version = { state, overview: ask("overview") };
  version.overview.then((overview) => (byId("title").textContent = titleOf(overview, state))).catch(() => {});
  document.querySelector("[data-view=changes]").hidden = !state.watching;
  if (isRefresh) sidebar.reload();
  const fetchViews = () => Object.values(LATER).forEach((file) => import(file));
  render(isRefresh && shownAddress === location.hash).then(() => setTimeout(fetchViews, 100));
}

const search = byId("search");
const take = ({ id }) => {
  search.value = "";
  go({ name: id });
};
byId("finder").append(suggestions(search, { wanted: () => search.value.trim(), take, isSearch: true }).list);

const focusView = () => {
  sidebar.setDrawer(false);
  main.focus();
};
const SHORTCUTS = { "/": () => search.focus(), "[": sidebar.focusTree, "]": focusView, "?": () => go({ goal: true }) };

addEventListener("keydown", (event) => {
  const isTyping = event.target.matches("textarea, input[type=text]");
  const isCommand = event.metaKey || (event.ctrlKey && !event.altKey); // with Alt it may be AltGr
  const action = event.key === "Escape" ? focusView : !isTyping && !isCommand && SHORTCUTS[event.key];
  if (!action) return;
  event.preventDefault();
  action();
});
addEventListener("hashchange", () => render());
byId("skip").onclick = focusView;
follow(onVersion);
