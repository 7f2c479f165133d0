/** Finds entry points as the loader's interface lays down: per instance and per device, through `…ProcAddr`. */
import { addressOf, entryAt, type Entry, type NativeValue, type Signature } from "./ffi.js";
import { decoder, encoder } from "./platform.js";

/** A command's C names, each with what provides it: alternatives, each of them names joined by ` with `. */
export type Names = Readonly<Record<string, readonly string[]>>;

export interface EntryPoint {
  readonly names: Names;
  readonly signature: Signature;
}

/** Thrown by a command that the driver does not offer, or that this SDK cannot call. */
export class UnavailableError extends Error {
  override readonly name = "UnavailableError";

  constructor(
    readonly command: string,
    reason: string,
  ) {
    super(`${command} is not available: ${reason}.`);
  }
}

const PROC_ADDR = "u64(u64, u64)";
/** `VkExtensionProperties`: a name of 256 bytes, and a version. */
const EXTENSION_SIZE = 260;

export class DispatchTable {
  private readonly entries = new Map<string, Entry>();

  private constructor(
    private readonly getProcAddr: Entry,
    private readonly owner: bigint,
    /** The version that the instance asked for. */
    private readonly apiVersion: number,
    private readonly parent?: DispatchTable,
    /** Whether a version or an extension may be there. */
    private readonly offers: (provider: string) => boolean = () => true,
  ) {}

  static global(getInstanceProcAddr: bigint): DispatchTable {
    return new DispatchTable(entryAt(getInstanceProcAddr, PROC_ADDR), 0n, 0);
  }

  /** The table of a dispatchable handle that a command of this table returned. An instance asks for `apiVersion`. */
  tableOf(handle: bigint, type: string, apiVersion: number): DispatchTable {
    switch (type) {
      case "VkInstance":
        return new DispatchTable(this.getProcAddr, handle, apiVersion, this);
      case "VkPhysicalDevice":
        return this.physicalDeviceTable(handle);
      case "VkDevice":
        return this.deviceTable(handle);
      default:
        return this;
    }
  }

  /** The entry point of `name`, or failing that, of another name of the same command. */
  entry(name: string, point: EntryPoint): Entry {
    return this.entries.get(name) ?? this.resolve(name, point);
  }

  private resolve(name: string, { names, signature }: EntryPoint): Entry {
    const candidates = Object.entries(names).sort(([a], [b]) => Number(b === name) - Number(a === name));
    for (const [candidate, providers] of candidates) {
      const offered = providers.length === 0 || providers.some((each) => each.split(" with ").every(this.offers));
      const entry = offered ? this.find(candidate, signature) : undefined;
      if (!entry) continue;
      this.entries.set(name, entry);
      return entry;
    }
    const needed = [...new Set(candidates.flatMap(([, providers]) => providers))].join(" or ");
    const remedy = "which the driver lacks or which was not enabled when the instance or device was created";
    throw new UnavailableError(name, needed ? `it needs ${needed}, ${remedy}` : "the driver does not offer it");
  }

  private find(name: string, signature: Signature): Entry | undefined {
    const text = encoder.encode(`${name}\0`);
    const address = pointingTo([text], (pName) => this.getProcAddr(this.owner, pName));
    return address ? entryAt(BigInt(address), signature) : undefined;
  }

  private require(name: string, signature: Signature): Entry {
    const entry = this.find(name, signature);
    if (!entry) throw new UnavailableError(name, "the loader does not offer it");
    return entry;
  }

  /** Some loaders give an entry point for a command of a later version than was asked for, which then crashes. */
  private deviceTable(handle: bigint): DispatchTable {
    const offers = (provider: string) => versionOf(provider) <= Math.max(this.apiVersion, versionOf("VERSION_1_0"));
    return new DispatchTable(this.require("vkGetDeviceProcAddr", PROC_ADDR), handle, this.apiVersion, this, offers);
  }

  /**
   * The loader gives an entry point for a physical device's command whether or not that device has the extension,
   * and calling one that it lacks ends the process. So the device is asked first.
   */
  private physicalDeviceTable(handle: bigint): DispatchTable {
    let extensions: ReadonlySet<string> | undefined;
    const list = () => {
      const ofInstance = (this.parent ?? this).require("vkEnumerateInstanceExtensionProperties", "i32(u64, u64, u64)");
      const ofDevice = this.require("vkEnumerateDeviceExtensionProperties", "i32(u64, u64, u64, u64)");
      return new Set([
        ...extensionNames((...list) => ofInstance(0, ...list)),
        ...extensionNames((...list) => ofDevice(handle, 0, ...list)),
      ]);
    };
    const offers = (provider: string) => versionOf(provider) > 0 || (extensions ??= list()).has(provider);
    return new DispatchTable(this.getProcAddr, this.owner, this.apiVersion, this, offers);
  }
}

/** A version's name as `VK_MAKE_API_VERSION` packs it, or 0 for an extension's. */
function versionOf(provider: string): number {
  const [, major = 0, minor = 0] = /VERSION_(\d+)_(\d+)$/.exec(provider) ?? [];
  return (Number(major) << 22) | (Number(minor) << 12);
}

/** The buffers in use by `pointingTo`, which must not be collected while the driver has only their addresses. */
const pinned = new Set<unknown>();

function pointingTo(buffers: readonly Uint8Array[], call: Entry): NativeValue {
  pinned.add(buffers);
  try {
    return call(...buffers.map(addressOf));
  } finally {
    pinned.delete(buffers);
  }
}

function extensionNames(enumerate: Entry): string[] {
  const count = new Uint32Array(1);
  const countBytes = new Uint8Array(count.buffer);
  pointingTo([countBytes], (pCount) => enumerate(pCount, 0));
  const properties = new Uint8Array((count[0] ?? 0) * EXTENSION_SIZE);
  if (properties.length > 0) pointingTo([countBytes, properties], enumerate);
  return Array.from({ length: count[0] ?? 0 }, (_, index) => {
    const start = index * EXTENSION_SIZE;
    return decoder.decode(properties.subarray(start, properties.indexOf(0, start)));
  });
}
