import { countBy, groupBy, keyBy, uniqueBy } from "primkit";

const COUNT = 10_000;

/** Records as JSON.parse gives them, in a scattered order: 100 teams and 1,000 users. */
function createEvents() {
  const events = Array.from({ length: COUNT }, (_, i) => {
    const user = (i * 7919) % 1000;
    return {
      id: `event-${i}`,
      team: `team-${user % 100}`,
      user: `user-${user}`,
      level: user % 100,
    };
  });
  return JSON.parse(JSON.stringify(events));
}

async function loadPeers() {
  return {
    toolkit: await import("es-toolkit"),
    remeda: await import("remeda"),
    lodash: (await import("lodash")).default,
  };
}

/** The libraries give plain objects, and Node 20 has no `Map.groupBy`. */
const groupWithPeers = (events, key, { toolkit, remeda, lodash }) => ({
  "es-toolkit": () => toolkit.groupBy(events, key),
  remeda: () => remeda.groupBy(events, key),
  lodash: () => lodash.groupBy(events, key),
  ...(Map.groupBy && { "Map.groupBy": () => Map.groupBy(events, key) }),
});

const countWithPeers = (events, key, { toolkit, remeda, lodash }) => ({
  "es-toolkit": () => toolkit.countBy(events, key),
  remeda: () => remeda.countBy(events, key),
  lodash: () => lodash.countBy(events, key),
});

const keyWithPeers = (events, key, { toolkit, remeda, lodash }) => ({
  "es-toolkit": () => toolkit.keyBy(events, key),
  remeda: () => remeda.indexBy(events, key),
  lodash: () => lodash.keyBy(events, key),
});

const uniqueWithPeers = (events, key, { toolkit, remeda, lodash }) => ({
  "es-toolkit": () => toolkit.uniqBy(events, key),
  remeda: () => remeda.uniqueBy(events, key),
  lodash: () => lodash.uniqBy(events, key),
});

function groupInLoop(events) {
  const groups = new Map();
  for (const event of events) {
    const group = groups.get(event.team);
    if (group === undefined) groups.set(event.team, [event]);
    else group.push(event);
  }
  return groups;
}

function countInLoop(events) {
  const counts = new Map();
  for (const event of events) counts.set(event.team, (counts.get(event.team) ?? 0) + 1);
  return counts;
}

function keyInLoop(events) {
  const byId = new Map();
  for (const event of events) byId.set(event.id, event);
  return byId;
}

function uniqueInLoop(events) {
  const seen = new Set();
  const firsts = [];
  for (const event of events) {
    if (seen.has(event.user)) continue;
    seen.add(event.user);
    firsts.push(event);
  }
  return firsts;
}

function peersRow(ours, keys, key, withPeers) {
  return {
    work: `${ours.name}, 10,000 items, ${keys}`,
    against: `es-toolkit, remeda, lodash${ours === groupBy ? ", Map.groupBy" : ""}`,
    target: 1,
    async contenders() {
      const events = createEvents();
      return { primkit: () => ours(events, key), ...withPeers(events, key, await loadPeers()) };
    },
  };
}

function loopRow(ours, keys, key, loop) {
  return {
    work: `${ours.name}, 10,000 items, ${keys}`,
    against: "the loop it replaces",
    target: 0.9,
    sameResult: true,
    contenders() {
      const events = createEvents();
      return { primkit: () => ours(events, key), loop: () => loop(events) };
    },
  };
}

const rowsFor = (ours, keys, key, withPeers, loop) => [
  peersRow(ours, keys, key, withPeers),
  loopRow(ours, keys, key, loop),
];

export default [
  ...rowsFor(groupBy, "100 strings", (event) => event.team, groupWithPeers, groupInLoop),
  ...rowsFor(countBy, "100 strings", (event) => event.team, countWithPeers, countInLoop),
  ...rowsFor(keyBy, "10,000 strings", (event) => event.id, keyWithPeers, keyInLoop),
  ...rowsFor(uniqueBy, "1,000 strings", (event) => event.user, uniqueWithPeers, uniqueInLoop),
  peersRow(keyBy, "1,000 strings", (event) => event.user, keyWithPeers),
  peersRow(groupBy, "100 small integers", (event) => event.level, groupWithPeers),
  peersRow(countBy, "100 small integers", (event) => event.level, countWithPeers),
  peersRow(keyBy, "100 small integers", (event) => event.level, keyWithPeers),
  peersRow(uniqueBy, "100 small integers", (event) => event.level, uniqueWithPeers),
];
