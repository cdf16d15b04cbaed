// The view is all in the address, so that it can be reloaded, bookmarked and sent to somebody.

/** Each part of the address by its name. One that is absent is an empty text. */
export function view() {
  const parts = new URLSearchParams(location.hash.slice(1));
  const names = ["station", "span", "to", "channel", "events", "before", "group", "find"];
  return Object.fromEntries(names.map((name) => [name, parts.get(name) || ""]));
}

export const link = (parts) => `#${Object.entries(parts).filter(([, value]) => value).map(([name, value]) => `${name}=${encodeURIComponent(value)}`).join("&")}`;

/** The present view with some parts changed. */
export const changed = (parts) => link({ ...view(), ...parts });

/** A view that `replaces` the present one leaves no step for the Back button. */
export function go(parts, replaces) {
  history[replaces ? "replaceState" : "pushState"](null, "", changed(parts));
  dispatchEvent(new HashChangeEvent("hashchange"));
}

/** Notes the fleet's view and its topmost card, for a return or a reload. Cards move, so a pixel would not do. */
export function keepPlace() {
  const card = Array.from(document.querySelectorAll(".card")).find((each) => each.getBoundingClientRect().bottom > 0);
  if (card) {
    const place = { address: link(view()), card: scrollY > 0 && card.getAttribute("href"), top: card.getBoundingClientRect().top };
    sessionStorage.setItem("fleet", JSON.stringify(place));
  }
}

export const lastPlace = () => JSON.parse(sessionStorage.getItem("fleet")) || { address: "#" };

export function returnToPlace() {
  const place = lastPlace();
  const card = place.address === link(view()) && Array.from(document.querySelectorAll(".card")).find((each) => each.getAttribute("href") === place.card);
  if (card) scrollBy(0, card.getBoundingClientRect().top - place.top);
}
