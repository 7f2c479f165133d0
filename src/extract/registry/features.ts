import { isVersionName, sortedSet } from "../../ir/build.js";
import type { Extension, Version } from "../../ir/types.js";
import { isExtensionName } from "../page/features.js";
import { proseOf, type Catalogue } from "./catalogue.js";
import { alternatives } from "./depends.js";
import { integer } from "./formats.js";
import { children, nameOf, type Element } from "./xml.js";

export function readVersions({ versions }: Catalogue): Version[] {
  return versions
    .map(nameOf)
    .filter(isVersionName)
    .map((name) => {
      const number = name.slice("VK_VERSION_".length).replace("_", ".");
      return { name, providedBy: [[name]], summary: `Vulkan ${number}`, description: "", number };
    });
}

export function readExtensions({ extensions }: Catalogue): Extension[] {
  return extensions.filter((extension) => isExtensionName(nameOf(extension))).map(readExtension);
}

function readExtension(element: Element): Extension {
  const name = nameOf(element);
  const { type, number, depends, requires, requiresCore, promotedto, deprecatedby, obsoletedby } = element.attributes;
  const revision = children(element, "require", "enum").find(
    (constant) => nameOf(constant).endsWith("_SPEC_VERSION") && constant.attributes.value !== undefined,
  );
  const successor = obsoletedby ?? deprecatedby;
  const notice = `${obsoletedby === undefined ? "Deprecated" : "Obsoleted"} ${successor ? `by ${successor}` : "without replacement"}`;
  const core = requiresCore ? [`VK_VERSION_${requiresCore.replace(".", "_")}`] : [];
  return {
    name,
    providedBy: [[name]],
    summary: "",
    description: "",
    ...(successor === undefined ? {} : { deprecated: proseOf(notice) }),
    type: type === "instance" || type === "device" ? type : null,
    number: integer(number),
    revision: integer(revision?.attributes.value),
    dependencies: sortedSet([...alternatives(depends ?? requires ?? "").flat(), ...core]),
    promotedTo: promotedto || null,
  };
}
