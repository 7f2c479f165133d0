/** The kinds of phrase that the constructions share. Each construction adds ways to say some of them. */

import { finalName, lookup } from "../../ir/lookup.js";
import type * as Meaning from "../meaning/scope.js";
import type { Term } from "../predicate.js";
import { listOf } from "../syntax/lists.js";
import { phrase, spelledOut, terminal, type Category } from "../syntax/pattern.js";

/** A whole rule. */
export const Rule: Category<Meaning.Clause> = phrase("rule");
/** Requirements, with the conditions on them. */
export const Sentence: Category<Meaning.Clause> = phrase("sentence");
/** One clause with "must". */
export const Requirement: Category<Meaning.Clause> = phrase("requirement");
/** One clause without "must", and any number joined. */
export const Condition: Category<Meaning.Clause> = phrase("condition");
export const Conditions: Category<Meaning.Clause> = phrase("conditions");

/** `a.b[0]`, `VkStruct::a` */
export const Path: Category<(scope: Meaning.Scope) => Term> = phrase("path");
/** Names that may be followed by where to find them: "the x and y members", "the VkFoo structure". */
export const Selection: Category<Meaning.Noun> = phrase("selection");
/** Where to find them: "of each element", "used to create image". */
export const Source: Category<Meaning.Noun> = phrase("source");
export const Noun: Category<Meaning.Noun> = phrase("noun");
/** A noun, or arithmetic on nouns. */
export const Quantity: Category<Meaning.Noun> = phrase("quantity");
/** A quantity, or a list of them. */
export const Nouns: Category<Meaning.Noun> = phrase("nouns");
/** What "each" or "any" goes before. */
export const Group: Category<Meaning.Group> = phrase("group");

/** A verb and its objects, neither negated nor required: "includes x". */
export const Verb: Category<Meaning.Property> = phrase("verb");
export const Verbs: Category<Meaning.Property> = phrase("verbs");
/** A verb phrase of a condition, and one of a requirement. */
export const Assertions: Category<Meaning.Property> = phrase("assertions");
export const Demands: Category<Meaning.Property> = phrase("demands");
/** What follows "be". */
export const Complement: Category<Meaning.Property> = phrase("complement");
export const Complements: Category<Meaning.Property> = phrase("complements");
/** A complement that may also follow a noun: "equal to 0", "created with …". */
export const Adjunct: Category<Meaning.Property> = phrase("adjunct");
/** A complement that may take a modifier: "a 3D image". */
export const Kind: Category<Meaning.Property> = phrase("kind");
/** What narrows a noun: "that is not NULL", "with a size of 0". */
export const Modifier: Category<Meaning.Property> = phrase("modifier");
/** What follows "with" or "has". */
export const Attribute: Category<Meaning.Property> = phrase("attribute");
export const Attributes: Category<Meaning.Property> = phrase("attributes");

export const FieldName = terminal("member", (text, { fields }) => (fields.has(text) ? text : undefined));
export const SpelledField = spelledOut("member in words", 2, (names) => names.spelledFields);
export const SpelledHandle = spelledOut("object in words", 1, (names) => names.spelledHandles);
export const Constant = terminal("constant", (text, names) => (/^[A-Z]/.test(text) ? names.constant(text) : undefined));
export const StructName = terminal("struct", (text, { ir }) => lookup(ir.structs, finalName(ir, text))?.name);
export const HandleName = terminal("handle type", (text, { ir }) => lookup(ir.handles, finalName(ir, text))?.name);
export const CommandName = terminal("command", (text, { ir }) => lookup(ir.commands, finalName(ir, text))?.name);
export const ExtensionName = terminal("extension", (text, { ir }) => lookup(ir.extensions, text)?.name);
export const EnumName = terminal("enumeration", (text, { ir }) => {
  const name = finalName(ir, text);
  return lookup(ir.enums, name)?.name ?? lookup(ir.flags, name)?.name;
});

export const QuantityList = listOf(Quantity);
export const ConstantList = listOf(Constant);
export const CommandList = listOf(CommandName);
