// Everything the reader has chosen lives in the address, as #/page?name=value, so it can be bookmarked.

export function currentRoute() {
  const [name, query] = location.hash.replace(/^#\/?/, '').split('?');
  return { name, parameters: Object.fromEntries(new URLSearchParams(query)) };
}

/** The current address with some parameters changed; null or empty removes one. */
export function link(changes) {
  const { name, parameters } = currentRoute();
  const query = new URLSearchParams(Object.entries({ ...parameters, ...changes }).filter(([, value]) => value));
  return `#/${name}?${query}`;
}

/** Replaces the address, so that typing in a search box does not fill the history. */
export function go(changes) {
  location.replace(link(changes));
}
