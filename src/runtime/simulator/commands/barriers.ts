/** Commands run one after another, so a barrier has only its layout transitions left to do. */
import type { Input } from "../input.js";
import type { Machine } from "../machine.js";
import { subresourcesOf } from "../memory/resources.js";
import type { Wait } from "../queue/scheduler.js";
import type { DeviceHandlers, Execution, WaitingHandler } from "./execution.js";

/** `barrier` is an image memory barrier of either version, or a `VkHostImageLayoutTransitionInfo`. */
export function transitionImage({ model, resources, depth }: Machine, barrier: Input): void {
  const [image, range] = [barrier.bigint("image"), barrier.at("subresourceRange")];
  const [oldLayout, newLayout] = [barrier.number("oldLayout"), barrier.number("newLayout")];
  if (oldLayout === newLayout || !model.has(range.number("aspectMask"), "VK_IMAGE_ASPECT_DEPTH_BIT")) return;
  const locations = barrier.link(model, "VkSampleLocationsInfoEXT");
  for (const subresource of subresourcesOf(resources.layouts.get(image), range)) {
    depth.transition({ image, ...subresource }, { kind: "barrier" }, oldLayout, newLayout, locations);
  }
}

function transitionImages({ machine }: Execution, dependency: Input): void {
  for (const barrier of dependency.structs("pImageMemoryBarriers", "imageMemoryBarrierCount")) {
    transitionImage(machine, barrier);
  }
}

function* waitEvents(run: Execution, args: Input, dependencies: readonly Input[]): Iterable<Wait> {
  for (const event of args.bigints("pEvents", "eventCount")) yield run.machine.signals.event(event);
  for (const dependency of dependencies) transitionImages(run, dependency);
}

function setEventTo(signaled: boolean) {
  return ({ machine }: Execution, args: Input): void => {
    machine.signals.events.get(args.bigint("event")).signaled = signaled;
  };
}

export const barrierCommands: DeviceHandlers = {
  vkCmdPipelineBarrier: transitionImages,
  vkCmdPipelineBarrier2: (run, args) => transitionImages(run, args.at("pDependencyInfo")),
  vkCmdSetEvent: setEventTo(true),
  vkCmdSetEvent2: setEventTo(true),
  vkCmdResetEvent: setEventTo(false),
  vkCmdResetEvent2: setEventTo(false),
};

/** The commands that may hold up their queue. */
export const waitingCommands: Readonly<Record<string, WaitingHandler>> = {
  vkCmdWaitEvents: (run, args) => waitEvents(run, args, [args]),
  vkCmdWaitEvents2: (run, args) => waitEvents(run, args, args.structs("pDependencyInfos", "eventCount")),
};
