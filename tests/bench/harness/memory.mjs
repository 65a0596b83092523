function bytesInUse() {
  globalThis.gc();
  globalThis.gc();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

const kept = [];

/** The bytes that stay allocated while the result of `build()` is alive. Needs --expose-gc. */
export function retainedBytes(build) {
  const before = bytesInUse();
  kept.push(build());
  const after = bytesInUse();
  kept.pop();
  return after - before;
}
