import { readFileSync } from "node:fs";
import { join } from "node:path";
import Handlebars from "handlebars";
import { InputError, messageOf } from "../support/diagnostic.js";
import { filesBelow } from "../support/files.js";
import { packagePath } from "../support/package.js";

const EXTENSION = ".hbs";

/**
 * The built-in templates, overridden and added to by a folder of the user's. Each is also a partial under its name.
 * Nothing is HTML-escaped: view models hold text that is already safe for its place.
 */
export class Templates {
  readonly #handlebars = Handlebars.create();
  readonly #compiled = new Map<string, (view: object) => string>();
  /** The user's templates that override nothing. Each gives a file of its own name. */
  readonly added: readonly string[];

  constructor(userFolder?: string) {
    this.#handlebars.registerHelper({
      eq: (a: unknown, b: unknown) => a === b,
      join: (items: readonly unknown[], separator: string) => items.join(separator),
    });
    const builtIn = this.#load(packagePath("templates"));
    const user = userFolder === undefined ? [] : this.#load(userFolder);
    this.added = user.filter((name) => !builtIn.includes(name) && !name.startsWith("partials/"));
  }

  render(name: string, view: object): string {
    const template = this.#compiled.get(name);
    if (!template) throw new Error(`There is no template named ${name}.`);
    return template(view);
  }

  #load(folder: string): string[] {
    const names = filesBelow(folder).flatMap((path) =>
      path.endsWith(EXTENSION) ? path.slice(0, -EXTENSION.length) : [],
    );
    for (const name of names) {
      const template = this.#compileLazily(join(folder, name + EXTENSION));
      this.#compiled.set(name, template);
      this.#handlebars.registerPartial(name, template);
    }
    return names;
  }

  #compileLazily(file: string): Handlebars.TemplateDelegate {
    let template: Handlebars.TemplateDelegate | undefined;
    return (view, options) => {
      try {
        template ??= this.#handlebars.compile(readTemplate(file), {
          noEscape: true,
          strict: true,
          preventIndent: true,
        });
        return template(view, options);
      } catch (error) {
        if (error instanceof InputError) throw error;
        throw new InputError({ file, cause: messageOf(error), remedy: "docs/templates.md lists the view models." });
      }
    };
  }
}

/** A checkout on Windows must give the same bytes. */
function readTemplate(file: string): string {
  return new TextDecoder().decode(readFileSync(file)).replaceAll("\r\n", "\n");
}
