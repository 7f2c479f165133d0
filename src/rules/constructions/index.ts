import { arithmetic } from "./arithmetic.js";
import { attachments } from "./attachments.js";
import { bits } from "./bits.js";
import { chains } from "./chains.js";
import { clauses } from "./clauses.js";
import { commandBuffers } from "./command-buffers.js";
import { comparisons } from "./comparisons.js";
import { creation } from "./creation.js";
import { descriptors } from "./descriptors.js";
import { dynamicState } from "./dynamic-state.js";
import { features } from "./features.js";
import { formats } from "./formats.js";
import { images } from "./images.js";
import { lifetimes } from "./lifetimes.js";
import { memory } from "./memory.js";
import { names } from "./names.js";
import { pipelines } from "./pipelines.js";
import { plurals } from "./plurals.js";
import { pronouns } from "./pronouns.js";
import { quantifiers } from "./quantifiers.js";
import { queueFamilies } from "./queue-families.js";
import { sentences } from "./sentences.js";
import { uniqueness } from "./uniqueness.js";
import { validity } from "./validity.js";
import { video } from "./video.js";

/** Every way to say something. Their order does not matter: all readings of a sentence are tried. */
export const productions = [
  arithmetic,
  attachments,
  bits,
  chains,
  clauses,
  commandBuffers,
  comparisons,
  creation,
  descriptors,
  dynamicState,
  features,
  formats,
  images,
  lifetimes,
  memory,
  names,
  pipelines,
  plurals,
  pronouns,
  quantifiers,
  queueFamilies,
  sentences,
  uniqueness,
  validity,
  video,
].flat();
