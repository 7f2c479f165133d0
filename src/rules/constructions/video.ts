/** The bound video session, its codec operation, and the capabilities of video profiles. */

import { lookup } from "../../ir/lookup.js";
import { not } from "../logic/connectives.js";
import { termsIn } from "../logic/walk.js";
import { misread } from "../meaning/misreading.js";
import { equal, isSet, isTrue, testBits } from "../meaning/relations.js";
import {
  derived,
  oneOf,
  single,
  type Clause,
  type Noun as NounMeaning,
  type Property,
  type Scope,
} from "../meaning/scope.js";
import { findMember, findStruct } from "../meaning/search.js";
import { constant, fact, member } from "../meaning/terms.js";
import { BOOL, describeType, isType } from "../meaning/types.js";
import type { Term } from "../predicate.js";
import { phrase, say, wordings, type Category } from "../syntax/pattern.js";
import { Assertions, Attribute, Condition, Constant, Modifier, Noun, Nouns, Requirement, Verb } from "./categories.js";
import { predicate, same } from "./clauses.js";

const beginInfo = (scope: Scope) =>
  member(
    scope,
    fact("scopeArguments", { kind: "struct", name: "vkCmdBeginVideoCodingKHR" }, "VideoCoding"),
    "pBeginInfo",
  );

const boundSession = (scope: Scope) => member(scope, beginInfo(scope), "videoSession");

/** A profile itself, or that of a session or of its parameters. */
function profileOf(scope: Scope, term: Term): Term {
  const [session = term] = isType(term.type, "handle", "VkVideoSessionParametersKHR")
    ? findMember(scope, term, "videoSession")
    : [];
  return oneOf(
    scope,
    findStruct(scope, session, "VkVideoProfileInfoKHR"),
    "has no video profile",
    describeType(term.type),
  );
}

const Profile: Category<NounMeaning> = phrase("video profile");

const operations =
  (word: string): Property =>
  (scope, holder) => {
    const operation =
      holder.type.kind === "flags" ? holder : member(scope, profileOf(scope, holder), "videoCodecOperation");
    const enumerators = lookup(scope.discourse.ir.enums, describeType(operation.type))?.enumerators ?? [];
    const named = enumerators.filter(({ name, aliasOf }) => !aliasOf && name.includes(`_OPERATION_${word}_`));
    return testBits(
      "any",
      operation,
      named.map(({ name }) => constant(scope, name)),
    );
  };

const Operation = wordings("codec operation", {
  "a decode operation": operations("DECODE"),
  "an encode operation": operations("ENCODE"),
});

/** Within the words that it is attached to, a capabilities struct is the one that was returned for the profile. */
const forProfile =
  (profiles: NounMeaning, read: Clause): Clause =>
  (scope) =>
    profiles(scope, (profile) => {
      const { discourse } = scope;
      const outer = discourse.videoProfile;
      discourse.videoProfile = profile;
      const said = read(scope);
      discourse.videoProfile = outer;
      return termsIn(said).some((term) => term.kind === "fact" && term.name === "videoCapabilities")
        ? said
        : misread("no capabilities were named");
    });

const Returned: Category<NounMeaning> = phrase("as returned");

export const video = [
  say(Noun)`the bound video session`(() => single(boundSession)),
  say(Noun)`the bound video session parameters object`(() =>
    single((scope) => member(scope, beginInfo(scope), "videoSessionParameters")),
  ),
  say(Condition)`there is a bound video session`(() => () => isTrue(fact("isActive", BOOL, "VideoCoding"))),
  say(Condition)`there is a bound video session parameters object`(
    () => (scope) => isSet(member(scope, beginInfo(scope), "videoSessionParameters")),
  ),
  say(Attribute)`${Operation}`(same),
  say(Verb)`specify ${Operation}`(same),
  say(Modifier)`specifying ${Operation}`(same),
  say(Attribute)`the video codec operation ${Constant}`(
    (value) => (scope, holder) => equal(scope, member(scope, profileOf(scope, holder), "videoCodecOperation"), value),
  ),

  say(Profile)`the video profile [the] ${Noun} was created with`((sessions) =>
    derived(sessions, (session, scope) => profileOf(scope, session)),
  ),
  say(Profile)`the video profile specified (in|by) ${Noun}`((profiles) =>
    derived(profiles, (profile, scope) => profileOf(scope, profile)),
  ),
  say(Profile)`the used video profile`(() => single((scope) => profileOf(scope, boundSession(scope)))),
  say(Returned)`[,] as returned by vkGetPhysicalDeviceVideoCapabilitiesKHR for ${Profile}`(same),
  say(Requirement)`${Requirement} ${Returned}`((requirement, profiles) => forProfile(profiles, requirement)),
  say(Condition)`${Condition} ${Returned}`((condition, profiles) => forProfile(profiles, condition)),
  say(Condition)`${Nouns} ${Returned}, ${Assertions}`((things, profiles, said) =>
    forProfile(profiles, predicate(things, said)),
  ),
  say(Requirement)`there must be a bound video session`(() => () => isTrue(fact("isActive", BOOL, "VideoCoding"))),
  say(Requirement)`there must be no video session object bound`(
    () => () => not(isTrue(fact("isActive", BOOL, "VideoCoding"))),
  ),
];
