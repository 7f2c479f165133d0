/** How a program begins, ends and submits a command buffer, and what it opens in one. */
import { stuck, type Cell, type Draft } from "./cell.js";
import { viewMask } from "./descriptions.js";
import { fixed, positive, toggle, type Causes, type Question } from "./fact.js";
import { destroy } from "./objects.js";
import type { Planned } from "./program.js";

/** The command buffer of the call being checked. */
export const recorder = ({ program, args }: Question): Planned => program.object(args.commandBuffer);

export function begin(commandBuffer: Planned): Draft {
  return commandBuffer.program.structs.enter(
    commandBuffer.call("begin", "begin", "vkBeginCommandBuffer"),
    "pBeginInfo",
  );
}

export function setLevel(commandBuffer: Planned, level: "PRIMARY" | "SECONDARY"): void {
  commandBuffer.info.level = commandBuffer.program.model.constant(`VK_COMMAND_BUFFER_LEVEL_${level}`);
}

/** Records a command that refers to an object. */
function use({ program, structs }: Question, commandBuffer: Planned, object: Planned): void {
  for (const { name, uses = {} } of program.model.commands) {
    const path = Object.keys(uses).find((path) => uses[path] === object.type);
    if (path) return structs.first(...structs.along(commandBuffer.call("use", "set", name), path)).set(object.handle);
  }
  stuck(`no recorded command refers to a ${object.type}`);
}

const LIFECYCLE = ["initial", "recording", "executable", "pending", "invalid"];

function setLifecycle(q: Question, commandBuffer: Planned, lifecycle: unknown): void {
  for (const topic of ["end", "submit", "use"]) commandBuffer.later.delete(topic);
  if (lifecycle === "initial") return commandBuffer.later.clear();
  begin(commandBuffer);
  if (lifecycle !== "recording") commandBuffer.call("end", "end", "vkEndCommandBuffer");
  if (lifecycle === "pending") {
    const batch = q.structs.enter(commandBuffer.call("submit", "submit", "vkQueueSubmit"), "pSubmits");
    q.structs.first(batch, "pCommandBuffers").set(commandBuffer.handle);
  } else if (lifecycle === "invalid") {
    const buffer = q.program.create("VkBuffer");
    use(q, commandBuffer, buffer);
    destroy(q, buffer);
  }
}

function setInUse(q: Question, object: Planned, on: boolean): void {
  const { program } = q;
  if (object.type === "VkCommandBuffer") return setLifecycle(q, object, on ? "pending" : "executable");
  if (!on) {
    object.later.delete("submit");
    return program.all("VkCommandBuffer").forEach(({ later }) => later.delete("submit"));
  }
  if (object.type === "VkFence") return void (object.call("submit", "submit", "vkQueueSubmit").fence = object.handle);
  const pooled = program.model.commands.find(
    ({ creates }) => creates?.owner?.[1] === object.type && !creates.retrieved,
  );
  if (pooled) {
    const child = program.create(pooled.creates!.type);
    child.parentCell.set(object.handle);
    return setInUse(q, child, true);
  }
  const user = program.create("VkCommandBuffer");
  setLifecycle(q, user, "pending");
  use(q, user, object);
}

/** The arguments of the command that opens a scope. */
function openScope(q: Question, scope: string): Draft {
  const command =
    q.program.model.commands.find(({ begins }) => begins === scope) ?? stuck(`no command begins ${scope}`);
  return recorder(q).call(scope, "scope", command.name);
}

function rendering(q: Question): Draft {
  return q.structs.enter(recorder(q).call("pass", "scope", "vkCmdBeginRendering"), "pRenderingInfo");
}

/** The render pass that is begun, which has a subpass. */
function renderPass(q: Question): Cell {
  const begin = q.structs.enter(recorder(q).call("pass", "scope", "vkCmdBeginRenderPass"), "pRenderPassBegin");
  const cell = q.structs.member(begin, "renderPass");
  q.structs.enter(q.program.objectIn(cell, "VkRenderPass").info, "pSubpasses");
  return positive(cell);
}

const PASS_KINDS = { none: (q: Question) => recorder(q).later.delete("pass"), rendering, renderPass };

/** A call that is made so many times. */
function repeated(q: Question, command: string, prepare: (args: Draft, index: number) => void): Cell {
  return {
    values: [0n, 1n, 2n],
    set(count) {
      for (const index of [0, 1]) {
        if (index < Number(count)) prepare(recorder(q).call(`${command} ${index}`, "pipeline", command), index);
        else recorder(q).later.delete(`${command} ${index}`);
      }
    },
  };
}

export const COMMAND_BUFFER_CAUSES: Causes = {
  lifecycle: (q) => ({ values: LIFECYCLE, set: (lifecycle) => setLifecycle(q, q.object(0), lifecycle) }),
  isSecondary: (q) => toggle((on) => setLevel(q.object(0), on ? "SECONDARY" : "PRIMARY")),
  beginInfo(q) {
    const info = begin(q.object(0));
    if (info.pInheritanceInfo) setLevel(q.object(0), "SECONDARY");
    return fixed(info);
  },
  inUse: (q) => toggle((on) => setInUse(q, q.object(0), on)),
  insideRenderPass: (q) => toggle((on) => (on ? q.random.choose([rendering, renderPass]) : PASS_KINDS.none)(q)),
  renderPassKind: (q) => ({ values: Object.keys(PASS_KINDS), set: (kind) => PASS_KINDS[kind as string](q) }),
  renderingInfo: (q) => fixed(rendering(q)),
  currentRenderPass: renderPass,
  subpassIndex(q) {
    const subpasses = q.structs.member(q.program.object(renderPass(q).get!()).info, "pSubpasses");
    return repeated(q, "vkCmdNextSubpass", (_, index) => subpasses.grow!(index + 2));
  },
  viewMask(q) {
    if (recorder(q).later.get("pass")?.command !== "vkCmdBeginRenderPass")
      return q.structs.member(rendering(q), "viewMask");
    const subpass = [...recorder(q).later.values()].filter(({ command }) => command === "vkCmdNextSubpass").length;
    return viewMask(q, q.program.object(renderPass(q).get!()).info, subpass);
  },
  isActive: (q) => toggle((on) => (on ? openScope(q, q.text(0)) : recorder(q).later.delete(q.text(0)))),
  scopeArguments: (q) => fixed(openScope(q, q.text(0))),
  isResolving: (q) =>
    toggle((on) => {
      rendering(q);
      if (on) recorder(q).call("resolve", "pipeline", "vkCmdBeginCustomResolveEXT");
      else recorder(q).later.delete("resolve");
    }),
  inheritsViewports: (q) =>
    toggle((on) => {
      setLevel(recorder(q), "SECONDARY");
      const path = "pInheritanceInfo.VkCommandBufferInheritanceViewportScissorInfoNV.viewportScissor2D";
      q.structs.member(...q.structs.along(begin(recorder(q)), path)).set(BigInt(on));
    }),
  isQueryActive: (q) =>
    toggle((on) => {
      if (!on) return void recorder(q).later.delete(`query ${q.value(0)}`);
      const args = recorder(q).call(`query ${q.value(0)}`, "scope", "vkCmdBeginQuery");
      q.structs.fill(q.program.objectIn(q.structs.member(args, "queryPool"), "VkQueryPool").info, {
        queryType: q.value(0),
      });
    }),
  activeQueryCount: (q) =>
    repeated(q, "vkCmdBeginQuery", (args) => q.program.objectIn(q.structs.member(args, "queryPool"), "VkQueryPool")),
};
