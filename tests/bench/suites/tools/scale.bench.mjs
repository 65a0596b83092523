import { peakOf, ratioOf, Workspace } from "./workspace.mjs";

const MIGRATE = "migrate --no-types --dry-run";

const count = (length) => Array.from({ length }, (_, index) => index);

function tenWebpacks() {
  const workspace = new Workspace();
  for (const index of count(10))
    workspace.copy("webpack/lib", `all/${index}/lib`).write(`all/${index}/package.json`, {});
  return workspace;
}

function memoryOf(workspace, args) {
  const { seconds, megabytes } = peakOf(workspace, (...flags) => workspace.primkit(args, ...flags));
  return { value: megabytes, unit: "MB", details: { time: seconds }, detailsUnit: "s" };
}

const site = (index) => `export function group${index}(key, item) {
  const items = groups.get(key);
  if (items) items.push(item);
  else groups.set(key, [item]);
}
export const row${index} = Array(3).fill(0).map((_, i) => i + ${index});
`;
const fileOf = (sites) =>
  `const groups = new Map();\n${count(sites / 2)
    .map(site)
    .join("")}`;

export default [
  {
    work: "migrate --no-types on ten copies of webpack",
    against: "one copy",
    atMost: 11,
    measure() {
      const workspace = tenWebpacks();
      return ratioOf(
        {
          ten: () => workspace.primkit(`${MIGRATE} all`),
          one: () => workspace.primkit(`${MIGRATE} all/0`),
        },
        1,
      );
    },
  },
  {
    work: "migrate --no-types on ten copies of webpack",
    against: "1 GB of memory",
    atMost: 1024,
    measure: () => memoryOf(tenWebpacks(), `${MIGRATE} all`),
  },
  {
    work: "typed migrate of 50 packages, each a copy of zod's core",
    against: "Node's default heap",
    measure() {
      const workspace = new Workspace();
      const compilerOptions = {
        strict: true,
        module: "nodenext",
        noEmit: true,
        skipLibCheck: true,
      };
      for (const folder of count(50).map((index) => `packages/${index}`)) {
        workspace
          .copy("zod/src/v4/core", `${folder}/core`)
          .copy("zod/src/v4/locales", `${folder}/locales`)
          .write(`${folder}/package.json`, { type: "module" })
          .write(`${folder}/tsconfig.json`, { compilerOptions, exclude: ["**/tests"] });
      }
      return memoryOf(workspace, "migrate --allow-dirty packages");
    },
  },
  {
    work: "migrate a file of 5,000 sites",
    against: "one of 500",
    atMost: 11,
    measure() {
      const workspace = new Workspace()
        .write("large.mjs", fileOf(5000))
        .write("small.mjs", fileOf(500));
      return ratioOf({
        large: () => workspace.primkit("migrate --dry-run large.mjs"),
        small: () => workspace.primkit("migrate --dry-run small.mjs"),
      });
    },
  },
];
