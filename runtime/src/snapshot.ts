interface NodeProcess {
  readonly execArgv?: readonly string[];
  getBuiltinModule?(id: "node:v8"): { startupSnapshot: { isBuildingSnapshot(): unknown } };
}

let isRunning = false;

/** Whether Node is building a start-up snapshot, from which every process gets the same memory. */
export function isBuildingSnapshot(): boolean {
  isRunning ||= !askNode((globalThis as { process?: NodeProcess }).process);
  return !isRunning;
}

function askNode(process: NodeProcess | undefined): unknown {
  try {
    return process?.getBuiltinModule
      ? process.getBuiltinModule("node:v8").startupSnapshot.isBuildingSnapshot()
      : process?.execArgv?.some((flag) => flag.startsWith("--build-snapshot"));
  } catch {
    // Hosts that imitate Node leave this part out.
    return false;
  }
}
