/** Prints, as JSON, the bytes by which the process grows over each load. Usage: node --expose-gc memory.js SDK_FOLDER */
import { setImmediate } from "node:timers/promises";
import { openDevice } from "./device.js";

const { recordViewports, cycle, mapCycle } = await openDevice(process.argv[2]);

function usage() {
  globalThis.gc();
  return process.memoryUsage();
}

/** The first runs let the JIT and the heap settle. `settle` comes before each reading. */
async function growth(times, step, settle) {
  const run = () => {
    for (let index = 0; index < times; index++) step();
    return settle?.();
  };
  await run();
  await run();
  const before = usage();
  const settled = run();
  if (settled) await settled;
  const after = usage();
  return { rss: after.rss - before.rss, heap: after.heapUsed - before.heapUsed };
}

/** Node frees its record of a buffer over foreign memory only from the event loop. */
async function turnEventLoop() {
  await setImmediate();
  globalThis.gc();
  await setImmediate();
}

console.log(
  JSON.stringify({
    "1,000,000 recorded calls": await growth(100, () => recordViewports(10_000)),
    "10,000 create and destroy cycles": await growth(10_000, cycle),
    "10,000 mappings": await growth(10_000, mapCycle),
    "10,000 mappings, then a turn of the event loop": await growth(10_000, mapCycle, turnEventLoop),
  }),
);
