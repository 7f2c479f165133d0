import { list, numberOf } from "../model/values.js";
import type { Fields } from "./context.js";
import { isIgnored, withoutIgnored } from "./descents.js";
import { ValueChecker } from "./value-checker.js";
import { isArrayLike, lengthOf } from "./value-types.js";
import { NO_INDEX } from "./walk.js";

/** A handle's type and the handle, or an array of handles and its count. */
type Handles = readonly [type: string, value: unknown, count?: unknown];

/** Every implicit check: those on values, and here those that read the state. What is not known passes. */
export class Checker extends ValueChecker {
  protected override readonly checker: Checker = this;

  /** Whether Vulkan may read a pointer of the subject. Programs leave anything at all behind one that it does not. */
  reads(member: string): boolean {
    return !this.subject || !isIgnored(this.subject, this, member);
  }

  protected override asRead(subject: Fields): Fields {
    return withoutIgnored(subject, this);
  }

  recording(id: string, commandBuffer: unknown): void {
    const lifecycle = this.state.commandBuffer(commandBuffer)?.lifecycle;
    if (lifecycle !== undefined && lifecycle !== "recording") this.fail(id, `is in the ${lifecycle} state`);
  }

  primary(id: string, commandBuffer: unknown): void {
    if (this.state.commandBuffer(commandBuffer)?.level === "secondary")
      this.fail(id, "the command buffer is secondary");
  }

  renderPass(id: string, commandBuffer: unknown, wanted: "inside" | "outside"): void {
    this.#scope(id, this.#recordingOf(commandBuffer)?.insideRenderPass, wanted, "render pass instance");
  }

  videoCoding(id: string, commandBuffer: unknown, wanted: "inside" | "outside"): void {
    const recording = this.#recordingOf(commandBuffer);
    // Nearly every command has this rule, and passes it without having to know whether the scope could be open.
    if (wanted === "outside" && !recording?.scopes.get("VideoCoding")) return;
    this.#scope(id, recording?.isActive("VideoCoding"), wanted, "video coding scope");
  }

  notSuspended(id: string, commandBuffer: unknown): void {
    if (this.#recordingOf(commandBuffer)?.suspended) this.fail(id, "a render pass instance is suspended");
  }

  /** Any one of the flags suffices. */
  poolSupports(id: string, commandBuffer: unknown, flags: number): void {
    const supported = this.state.commandBuffer(commandBuffer)?.queueFlags;
    if (supported !== undefined && !(supported & flags))
      this.fail(id, `is for a queue family with the flags ${supported}`);
  }

  queueSupports(id: string, queue: unknown, flags: number): void {
    const supported = this.state.object("VkQueue", queue)?.queueFlags;
    if (supported !== undefined && !(supported & flags)) this.fail(id, `the queue's family has the flags ${supported}`);
  }

  hasQueues(id: string, device: unknown): void {
    const info = this.state.object("VkDevice", device)?.info;
    if (info && numberOf(info.queueCreateInfoCount ?? lengthOf(info.pQueueCreateInfos)) === 0)
      this.fail(id, "was created with no queues");
  }

  parent(id: string, [type, value, count]: Handles, parentType: string, parent: unknown): void {
    const wanted = this.state.object(parentType, parent);
    if (!wanted) return;
    for (const [index, each] of this.#each(value, count).entries()) {
      const actual = this.state.object(type, each)?.ancestor(parentType);
      if (actual && actual !== wanted)
        this.fail(id, `comes from another ${parentType}`, isArrayLike(value) ? index : NO_INDEX);
    }
  }

  commonParent(id: string, parentType: string, ...members: Handles[]): void {
    let common: unknown;
    for (const [type, value, count] of members) {
      for (const each of this.#each(value, count)) {
        const parent = this.state.object(type, each)?.ancestor(parentType);
        if (parent && parent !== (common ??= parent))
          return this.fail(id, `the handles do not share one ${parentType}`);
      }
    }
  }

  #each(value: unknown, count: unknown): readonly unknown[] {
    return isArrayLike(value) ? list(value, count) : [value];
  }

  /** Scopes mean nothing outside recording, which is reported by itself. */
  #recordingOf(handle: unknown) {
    const commandBuffer = this.state.commandBuffer(handle);
    return commandBuffer?.lifecycle === "recording" ? commandBuffer.recording : undefined;
  }

  #scope(id: string, isInside: boolean | undefined, wanted: "inside" | "outside", scope: string): void {
    if (isInside === (wanted === "outside")) this.fail(id, isInside ? `a ${scope} is active` : `no ${scope} is active`);
  }
}
