// Each rule's quadratic shapes: the body of a TypeScript function of `rows` and `ids`, and what its fix writes.
export const SHAPES = {
  "no-accumulating-copy": {
    "`map`": {
      body: "return rows.reduce((all, row) => [...all, row.id], [] as string[]);",
      writes: /rows\.map/,
    },
    "`filter`": {
      body: "return rows.reduce((all, row) => (row.tags.length > 0 ? [...all, row] : all), [] as Row[]);",
      writes: /rows\.filter/,
    },
    "`Object.fromEntries`": {
      body: "return rows.reduce((all, row) => ({ ...all, [row.id]: row }), {} as Record<string, Row>);",
      writes: /Object\.fromEntries/,
    },
    "A push for a reducer's spread": {
      body: "return rows.reduce((all, row) => [...all, ...row.tags], [] as string[]);",
      writes: /all\.push/,
    },
    "A push for a reducer's `concat`": {
      body: "return rows.reduce((all, row) => all.concat(row.tags), [] as string[]);",
      writes: /all\.push/,
    },
    "A push in a loop": {
      body: "let all: string[] = []; for (const row of rows) { all = all.concat(row.tags); } return all;",
      writes: /all\.push/,
    },
    "`flatMap`, for an item or an array": {
      body: "return rows.reduce((all, row, i) => all.concat(i % 2 ? row.tags : row.id), [] as string[]);",
      writes: /rows\.flatMap/,
    },
  },
  "no-repeated-scan": {
    "`indexOf` to `uniqueBy`": {
      body: "return ids.filter((id, i, all) => all.indexOf(id) === i);",
      writes: /uniqueBy\(ids\)/,
    },
    "`findIndex` to `uniqueBy`": {
      body: "return rows.filter((row, i) => rows.findIndex((other) => other.id === row.id) === i);",
      writes: /uniqueBy\(\s*rows/,
    },
    "`includes` to a Set": {
      body: "const all: string[] = []; for (const row of rows) { if (!all.includes(row.id)) all.push(row.id); } return all;",
      writes: /all\.add/,
    },
    "`includes` to `tryAdd`": {
      body: "const all: string[] = []; for (const row of rows) { if (!all.includes(row.id)) all.push(row.id); } return all.length > 0 ? all : ids;",
      writes: /tryAdd\(/,
    },
    "A Set built once": {
      body: "return ids.filter((id) => rows.map((row) => row.id).includes(id));",
      writes: /new Set/,
    },
    "A Map for a comparator": {
      body: "return [...rows].sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));",
      writes: /new Map/,
    },
  },
};

/** How the names of a shape's rows begin. */
export const titleOf = (rule, name) => `${rule}, ${name.replaceAll("`", "")}`;
