/** @type {Map<string, string>} */
const routes = new Map();

/** @param {string} path */
export function routeOf(path) {
  const cached = routes.get(path);
  if (cached !== undefined) return cached;
  const route = path.replace(/\?.*/, "").replace(/\/\d+/g, "/:id");
  routes.set(path, route);
  return route;
}
