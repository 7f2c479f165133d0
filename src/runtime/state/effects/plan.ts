/** Puts together, once for each command, all that its calls do to the state. */
import type { Model } from "../../model/model.js";
import { parseHandlePaths, walk } from "../../model/path.js";
import type { CommandFacts, CommandModel } from "../../model/types.js";
import { fields, snapshotFields } from "../../model/values.js";
import { setterOf } from "../dynamic-state.js";
import { BINDING_EFFECTS } from "./bindings.js";
import { effectOf, type Effect, type RecordedEffect } from "./effect.js";
import { creation, destruction } from "./lifetime.js";
import { BIND_EFFECTS, MEMORY_EFFECTS } from "./memory.js";
import { POOL_EFFECTS } from "./pools.js";
import { answer, QUERY_EFFECTS } from "./queries.js";
import { SCOPE_EFFECTS } from "./scopes.js";
import { SYNCHRONIZATION_EFFECTS } from "./synchronization.js";

export interface Plan {
  readonly succeeded: Effect;
  readonly failed: Effect;
}

const EFFECTS = [...POOL_EFFECTS, ...MEMORY_EFFECTS, ...SYNCHRONIZATION_EFFECTS, ...QUERY_EFFECTS];
const RECORDED_EFFECTS = [...SCOPE_EFFECTS, ...BINDING_EFFECTS];

/** Commands read these while they are recorded, so destroying one later does the command buffer no harm. */
const CONSUMED_TYPES = /(Pipeline|Set)Layout|Template|Module|Cache/;

export function planOf(model: Model, command: CommandModel): Plan {
  const { name, creates, destroys, answers } = command;
  const created = creates && creation(command, creates);
  if (name.startsWith("vkCmd")) return { succeeded: recorded(model, command), failed: () => undefined };
  const succeeded = [created, destroys && destruction(destroys), answers && answer(answers), effectOf(EFFECTS, name)];
  return { succeeded: inTurn(succeeded), failed: failure(model, name, created) };
}

function inTurn<Args extends unknown[]>(
  candidates: readonly (((...args: Args) => void) | undefined)[],
): (...args: Args) => void {
  const effects = candidates.filter((effect) => effect !== undefined);
  const [only] = effects;
  return only !== undefined && effects.length === 1 ? only : (...args) => effects.forEach((effect) => effect(...args));
}

function failure(model: Model, name: string, created: Effect | undefined): Effect {
  const bound = effectOf(BIND_EFFECTS, name);
  return (state, args, result) => {
    // A layer stopped the call, so the driver never saw it.
    if (model.resultName(result).startsWith("VK_ERROR_VALIDATION_FAILED")) return;
    if (model.is(result, "VK_ERROR_DEVICE_LOST")) state.queues.doubt(undefined);
    bound?.(state, args, result);
    // Of several pipelines or shaders, those that did not fail exist.
    if (Array.isArray(args.pCreateInfos)) {
      state.objects.loseCreation();
      created?.(state, args, result);
    }
    const known = state.commandBuffer(args.commandBuffer)?.known;
    if (known) known.lifecycle = undefined;
    // A presentation that fails may still have been queued, with its fences.
    if (name.startsWith("vkQueuePresent")) effectOf(EFFECTS, name)?.(state, args, result);
  };
}

function recorded(model: Model, command: CommandModel): Effect {
  const effect = inTurn([
    uses(command),
    scope(command),
    setter(model, command),
    effectOf(RECORDED_EFFECTS, command.name),
  ]);
  return (state, args) => {
    const commandBuffer = state.commandBuffer(args.commandBuffer);
    if (commandBuffer) effect(commandBuffer.recording, args, state);
  };
}

function uses(command: CommandFacts): RecordedEffect | undefined {
  const paths = parseHandlePaths(command.uses).filter(([, type]) => !CONSUMED_TYPES.test(type));
  if (paths.length === 0) return undefined;
  return ({ commandBuffer }, args, state) => {
    for (const [path, type] of paths) {
      walk(args, path, (handle) => {
        const object = state.objects.live(type, handle);
        if (object) commandBuffer.use(object);
      });
    }
  };
}

function scope({ begins, ends }: CommandFacts): RecordedEffect | undefined {
  if (begins) return ({ scopes }, args) => scopes.set(begins, snapshotFields(args));
  return ends === undefined ? undefined : ({ scopes }) => scopes.set(ends, null);
}

function setter(model: Model, { sets, setsFrom, setsIfGiven, setsUnknown }: CommandFacts): RecordedEffect | undefined {
  const setter = sets === undefined ? undefined : setterOf(model, sets);
  if (!setter) return undefined;
  if (setsUnknown) return ({ dynamic }) => dynamic.forget(setter.state);
  if (setsFrom) return ({ dynamic }, args) => dynamic.set(setter, fields(args[setsFrom]) ?? {});
  if (setsIfGiven) return ({ dynamic }, args) => void (args[setsIfGiven] && dynamic.set(setter, args));
  return ({ dynamic }, args) => dynamic.set(setter, args);
}
