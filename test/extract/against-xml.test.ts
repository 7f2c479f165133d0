/** Compares the pages' IR with the attributes of vk.xml as they stand. docs/ir.md explains each kind of difference. */
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, test } from "node:test";
import { children, commaList, isForVulkan, nameOf, parseXml, type Element } from "../../src/extract/registry/xml.js";
import { sortedSet } from "../../src/ir/build.js";
import { fieldsOf, finalName } from "../../src/ir/lookup.js";
import { corpusPath, needsCorpus } from "../support/corpus.js";
import { corpusIr } from "../support/ir.js";

const forVulkan = ({ attributes }: Element) => isForVulkan(attributes.api);

async function read(folder: string, release: string) {
  const ir = await corpusIr(folder);
  const root = parseXml(readFileSync(corpusPath(`xml-${release}`, "vk.xml"), "utf8"), "vk.xml");
  const structs = children(root, "types", "type").filter((type) => forVulkan(type) && ir.structs[nameOf(type)]);
  const commands = children(root, "commands", "command").filter((one) => forVulkan(one) && ir.commands[nameOf(one)]);
  const fields = [...structs, ...commands].flatMap((owner) =>
    [...children(owner, "member"), ...children(owner, "param")].filter(forVulkan).map((element, index) => ({
      path: `${nameOf(owner)}.${nameOf(element)}`,
      field: fieldsOf(ir, nameOf(owner))![index]!,
      xml: element.attributes,
      isUnruled: element.attributes.noautovalidity === "true" || owner.attributes.returnedonly === "true",
    })),
  );
  const finals = (list?: string) => sortedSet(commaList(list).map((name) => finalName(ir, name)));
  return { ir, root, structs, commands, fields, finals };
}

for (const [folder, release, nullability] of [
  ["site-html-1.4.357", "1.4.357", { onlyPages: 10, onlyXml: 8 }],
  ["registry-html-1.4.330", "1.4.330", { onlyPages: 6, onlyXml: 12 }],
] as const) {
  describe(`${folder} against vk.xml`, needsCorpus, () => {
    let loading: ReturnType<typeof read> | undefined;
    const load = () => (loading ??= read(folder, release));

    test("lengths differ only where the pages say more", async (t) => {
      const lengths = (await load()).fields.map(({ path, field, xml }) => {
        const stated = commaList(xml.altlen ?? xml.len)[0]?.replace("2*VK_UUID_SIZE", "32");
        return {
          path,
          pages: field.length,
          xml: stated === "null-terminated" || stated === "1" ? null : (stated ?? null),
        };
      });
      t.diagnostic(`${lengths.filter(({ xml }) => xml).length} lengths`);
      assert.deepEqual(
        lengths.filter(({ pages, xml }) => pages !== xml).map(({ path, pages, xml }) => [path, pages, xml]),
        [
          ["VkPipelineBinaryKeyKHR.key", "keySize", null],
          ["VkCommandBufferInheritanceViewportScissorInfoNV.pViewportDepths", "viewportDepthCount", null],
          ["VkOpticalFlowSessionCreatePrivateDataInfoNV.pPrivateData", "size", null],
        ],
      );
    });

    test("optionality differs only for pointers that have no implicit rule", async (t) => {
      const pointers = (await load()).fields.filter(
        ({ field }) => field.type.kind === "pointer" && field.name !== "pNext",
      );
      const differing = pointers.filter(({ field, xml }) => field.optional !== (commaList(xml.optional)[0] === "true"));
      t.diagnostic(`${pointers.length} pointers; differing: ${differing.map(({ path }) => path).join(" ")}`);
      assert.deepEqual(
        differing.filter(({ field, isUnruled }) => !isUnruled && !field.unchecked),
        [],
      );
      const onlyPages = differing.filter(({ field }) => field.optional).length;
      assert.deepEqual({ onlyPages, onlyXml: differing.length - onlyPages }, nullability);
    });

    test("no input that vk.xml lets be zero or null is required", async () => {
      const required = (await load()).fields.filter(
        ({ field, xml }) =>
          commaList(xml.optional)[0] === "true" && !field.optional && !field.unchecked && field.direction !== "out",
      );
      assert.deepEqual(
        required.map(({ path }) => path),
        [],
      );
    });

    test("strides agree, and so does every selection that both state", async () => {
      const { fields, finals } = await load();
      for (const { path, field, xml } of fields) {
        assert.equal(field.stride, xml.stride, path);
        if (xml.selection && (field.selectedBy || field.type.kind === "pointer")) {
          assert.deepEqual(field.selectedBy?.values, finals(xml.selection), path);
        }
      }
    });

    test("sType and extends agree", async () => {
      const { ir, structs, finals } = await load();
      for (const element of structs) {
        const { name, sType, extends: parents } = ir.structs[nameOf(element)]!;
        assert.equal(sType, finals(children(element, "member")[0]!.attributes.values)[0] ?? null, name);
        const stated = finals(element.attributes.structextends).filter((parent) => ir.structs[parent]);
        assert.deepEqual(parents, stated, name);
      }
    });

    test("return codes and command properties agree", async () => {
      const { ir, commands, finals } = await load();
      for (const element of commands) {
        const command = ir.commands[nameOf(element)]!;
        // Its page in that release has no boxes.
        if (release === "1.4.330" && command.name === "vkCmdDecompressMemoryIndirectCountNV") continue;
        const xml = element.attributes;
        const stated = {
          successCodes: finals(xml.successcodes),
          errorCodes: finals(xml.errorcodes),
          queueTypes: finals(xml.queues),
          commandTypes: finals(xml.tasks),
          bufferLevels: finals(xml.cmdbufferlevel),
          renderPassScope: xml.renderpass ?? null,
          videoCodingScope: xml.videocoding ?? (xml.renderpass ? "outside" : null),
          conditionalRendering: xml.conditionalrendering ? xml.conditionalrendering === "true" : null,
        };
        assert.deepEqual(command, { ...command, ...stated });
      }
    });

    test("extensions and their constants agree", async () => {
      const { ir, root } = await load();
      const extensions = children(root, "extensions", "extension").filter((one) => ir.extensions[nameOf(one)]);
      assert.equal(extensions.length, Object.keys(ir.extensions).length);
      for (const element of extensions) {
        const { type, number, promotedto, depends } = element.attributes;
        const extension = ir.extensions[nameOf(element)]!;
        const dependencies = sortedSet(depends?.match(/VK_\w+/g) ?? []);
        const stated = { type, number: Number(number), promotedTo: promotedto ?? null, dependencies };
        assert.deepEqual(extension, { ...extension, ...stated });
        for (const { attributes } of children(element, "require", "enum")) {
          if (!/_(SPEC_VERSION|EXTENSION_NAME)$/.test(attributes.name!) || !attributes.value) continue;
          assert.equal(ir.constants[attributes.name!]?.value, attributes.value.replaceAll('"', ""), attributes.name);
        }
      }
    });

    test("formats agree, but for the chroma of two", async () => {
      const { ir, root } = await load();
      const chromaDiffers = [];
      for (const element of children(root, "formats", "format")) {
        const { name, blockSize, blockExtent = "1,1,1", packed, compressed = null, chroma = null } = element.attributes;
        const format = ir.formats[name!]!;
        if (format.chroma !== chroma) chromaDiffers.push(name);
        const components = children(element, "component").map(({ attributes: { name, bits, numericFormat } }) => ({
          name,
          bits: compressed ? null : Number(bits),
          // vk.xml gives the alpha of most sRGB formats as UNORM, but not that of the three-dimensional ones.
          numeric: name === "A" && numericFormat === "SRGB" ? "UNORM" : numericFormat,
        }));
        const stated = {
          blockSize: Number(blockSize),
          blockExtent: commaList(blockExtent).map(Number),
          packed: packed ? Number(packed) : null,
          planes: children(element, "plane").length || 1,
        };
        assert.deepEqual(format, { ...format, ...stated, compressed, components }, name);
      }
      assert.deepEqual(chromaDiffers, [
        "VK_FORMAT_R10X6G10X6B10X6A10X6_UNORM_4PACK16",
        "VK_FORMAT_R12X4G12X4B12X4A12X4_UNORM_4PACK16",
      ]);
    });
  });
}
