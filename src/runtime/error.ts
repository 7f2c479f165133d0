/** Thrown when a command returns an error `VkResult`. */
export class VulkanError extends Error {
  override readonly name = "VulkanError";

  constructor(
    readonly command: string,
    /** The `VkResult`. */
    readonly result: number,
    /** Its name, such as `VK_ERROR_DEVICE_LOST`. */
    readonly code: string,
    detail?: string,
  ) {
    super(`${command} failed with ${code}${detail ? `: ${detail}` : ""}`);
  }
}
