import { format } from "./report.mjs";

const [LABEL_WIDTH, PLOT_WIDTH, ROW_HEIGHT, MARGIN] = [470, 400, 18, 44];
const [LOWEST, HIGHEST] = [1 / 64, 64];
const TICKS = [1 / 32, 1 / 8, 1 / 2, 1, 2, 8, 32];

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);

function xOf(ratio) {
  const shown = Math.min(Math.max(ratio, LOWEST), HIGHEST);
  return Math.round(
    LABEL_WIDTH + (PLOT_WIDTH * Math.log(shown / LOWEST)) / Math.log(HIGHEST / LOWEST),
  );
}

function bar({ label, value }, index) {
  const y = MARGIN + index * ROW_HEIGHT;
  const [left, right] = [xOf(Math.min(value, 1)), xOf(Math.max(value, 1))];
  return [
    `<text x="${LABEL_WIDTH - 6}" y="${y + 12}" text-anchor="end">${escape(label)}</text>`,
    `<rect x="${left}" y="${y + 2}" width="${Math.max(right - left, 1)}" height="13" fill="${value >= 1 ? "#2b7bba" : "#d9731a"}"/>`,
    `<text x="${right + 5}" y="${y + 12}">${format(value)}</text>`,
  ].join("");
}

/** An SVG bar for each ratio, on a logarithmic axis that starts from a tie. */
export function drawChart(rows, title) {
  const [width, height] = [LABEL_WIDTH + PLOT_WIDTH + 30, MARGIN + rows.length * ROW_HEIGHT + 10];
  const grid = TICKS.map(
    (tick) =>
      `<path d="M${xOf(tick)} ${MARGIN - 4}V${height - 6}" stroke="${tick === 1 ? "#555" : "#e2e2e2"}"/>` +
      `<text x="${xOf(tick)}" y="${MARGIN - 8}" text-anchor="middle">${tick < 1 ? `1/${1 / tick}` : tick}</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" font-family="sans-serif" font-size="11">`,
    `<rect width="${width}" height="${height}" fill="#fff"/>`,
    `<text x="${width / 2}" y="16" text-anchor="middle" font-size="13">${escape(title)}</text>`,
    ...grid,
    ...rows.map(bar),
    "</svg>\n",
  ].join("\n");
}
