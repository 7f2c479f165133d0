import { format, type Options } from "prettier";
import { messageOf } from "../../support/diagnostic.js";
import { formatByShape } from "./by-shape.js";

export interface Job {
  readonly index: number;
  readonly text: string;
  readonly options: Options;
  /** Whether our own templates rendered it, so that it may be formatted by the shapes of its lines. */
  readonly isOurs: boolean;
  /** Shared by every thread. The one that sets it does the job. */
  readonly claim: Int32Array;
}

export type Outcome = { readonly index: number } & ({ readonly text: string } | { readonly error: string });

/** Formats the text, unless another thread has taken the job. */
export async function attempt({ index, text, options, isOurs, claim }: Job): Promise<Outcome | undefined> {
  if (Atomics.exchange(claim, 0, 1) !== 0) return undefined;
  try {
    return { index, text: await (isOurs ? formatByShape : format)(text, options) };
  } catch (error) {
    return { index, error: messageOf(error) };
  }
}
