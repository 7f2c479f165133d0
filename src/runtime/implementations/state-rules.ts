import type { Implementation } from "../validation/implementation.js";
import { layoutRules } from "./layouts.js";
import { lifetimeRules } from "./lifetimes.js";
import { recordingRules } from "./recordings.js";
import { submissionRules } from "./submissions.js";

/** Everyday mistakes that the state model can see, but whose sentences are each one of a kind. */
export const stateRules: readonly Implementation[] = [
  ...lifetimeRules,
  ...submissionRules,
  ...recordingRules,
  ...layoutRules,
];
