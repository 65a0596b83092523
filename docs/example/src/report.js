// @ts-check
import { routeOf } from "./routes.js";

/** @typedef {import("./log.js").Request} Request */

/** @param {Request[]} requests */
export function visitorsByRoute(requests) {
  const visitors = new Map();
  for (const { path, visitor } of requests) {
    const route = routeOf(path);
    const known = visitors.get(route);
    if (known) {
      known.add(visitor);
    } else {
      visitors.set(route, new Set([visitor]));
    }
  }
  return visitors;
}

/** @param {Request[]} requests */
export function countByStatus(requests) {
  const counts = new Map();
  for (const { status } of requests) {
    counts.set(status, (counts.get(status) || 0) + 1);
  }
  return counts;
}

/**
 * @param {Request[]} requests
 * @param {number} hours
 */
export function chart(requests, hours) {
  return Array(hours)
    .fill(null)
    .map((_, hour) => {
      const count = requests.filter((request) => request.hour === hour).length;
      return `${hour}h ${"#".repeat(count)}`;
    });
}
