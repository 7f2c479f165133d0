import type { Entity, Prose } from "../../ir/types.js";
import { docComment, type Tag } from "../code/comment.js";

export function deprecationTag({ deprecated }: { readonly deprecated?: Prose }): Tag[] {
  return deprecated === undefined ? [] : [["deprecated", deprecated]];
}

export function entityDoc(entity: Entity, more: readonly Prose[] = [], tags: readonly Tag[] = []): string {
  return docComment([entity.summary, entity.description, ...more], [...tags, ...deprecationTag(entity)]);
}
