/** Runs a scene on the driver, and writes down its calls and their mutants. */
import type { Ir } from "../../src/ir/types.js";
import { openDevice, type Profile } from "./device.js";
import { mutantsOf } from "./mutate.js";
import { mapLeaves, type Call, type Plan, type Step } from "./plan.js";
import { kit } from "./scenes/kit.js";
import { spellInputs } from "./spell.js";

export interface Scene {
  readonly profiles: readonly Profile[];
  play(tools: ReturnType<typeof kit>): void;
}

export function recordPlan(
  ir: Ir,
  { model: { model }, native, spirv },
  name: string,
  scene: Scene,
  profile: Profile,
): Plan {
  const driver = native.loadVulkan();
  const names = new Map<unknown, string>();
  const steps: Step[] = [];
  /** The handles that no trial made, and so that mutants may use. */
  const shared: string[] = [];
  let calls: Call[] = [];
  let made = 0;

  function send(command: string, ...given: unknown[]) {
    const spelled = spellInputs(ir, command, given);
    const inputs = mapLeaves(spelled, (leaf) => names.get(leaf) ?? leaf);
    const returned = driver[command](...spelled);
    const type = model.command(command).creates?.type;
    const makes = (type ? [returned].flat() : []).map((handle) => names.set(handle, `#${type}:${made++}`).get(handle)!);
    const leavesNoTrace = /^vkCreate|^vkAllocateMemory/.test(command);
    const undo = leavesNoTrace ? model.commands.find(({ destroys }) => destroys?.type === type).name : undefined;
    calls.push({ command, inputs, makes, undo });
    return returned;
  }

  const api = new Proxy({}, { get: (_target, command: string) => send.bind(null, command) });
  const { provides, limits, ...device } = openDevice(ir, api, profile);
  const opening = calls.splice(0);
  const handles = (type: string) => shared.filter((handle) => handle.startsWith(`#${type}:`));
  const world = { ir, provides, limits, handles };

  /**
   * Mutates the last call that `make` makes. Each command recorded before it is left out in turn, and those that
   * `alsoMutated` matches are mutated too.
   */
  function trial(make: () => unknown, alsoMutated?: RegExp): void {
    shared.push(...calls.flatMap(({ makes }) => makes));
    if (calls.length > 0) steps.push({ calls: calls.splice(0), mutants: [] });
    make();
    const mutants = calls.flatMap((call, index) => {
      if (index === calls.length - 1) return mutantsOf(world, call, index);
      if (!call.command.startsWith("vkCmd")) return [];
      const leftOut = { call: index, path: [], value: null, place: "", change: "left out" };
      return [leftOut, ...(alsoMutated?.test(call.command) ? mutantsOf(world, call, index) : [])];
    });
    steps.push({ calls, mutants });
    calls = [];
  }

  scene.play(kit({ api, trial, profile, spirv, ...device }));
  return { name: `${name}/${profile}`, opening, steps };
}
