import { readRequests } from "./log.js";
import { chart, countByStatus, visitorsByRoute } from "./report.js";

const requests = readRequests();

for (const [route, visitors] of visitorsByRoute(requests)) {
  console.log(`${route}: ${[...visitors].join(", ")}`);
}
for (const [status, count] of countByStatus(requests)) console.log(`${status}: ${count}`);
console.log(chart(requests, 4).join("\n"));
