/**
 * @typedef {object} Request
 * @property {string} id
 * @property {number} hour
 * @property {string} visitor
 * @property {string} path
 * @property {number} status
 */

const LOG = `
r1 0 ana /docs/install 200
r2 0 ben /docs/install?ref=home 200
r2 0 ben /docs/install?ref=home 200
r3 1 ana /docs/rules 200
r4 1 cho /pricing 404
r5 1 ben /docs/rules 200
r6 3 cho /blog/42 200
r7 3 ana /blog/7 500
r8 3 dev /blog/42 200
`;

/** @returns {Request[]} */
export function readRequests() {
  const seen = new Set();
  const requests = [];
  for (const line of LOG.trim().split("\n")) {
    const [id, hour, visitor, path, status] = line.split(" ");
    // The proxy logs a retried request twice.
    if (seen.has(id)) continue;
    seen.add(id);
    requests.push({ id, hour: Number(hour), visitor, path, status: Number(status) });
  }
  return requests;
}
