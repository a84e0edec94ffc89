// Describes each option from its declaration, and names each page of the manual by its heading.
import { tsImport } from "tsx/esm/api";
import { Comment, Converter, ReflectionKind } from "typedoc";

export async function load(app) {
  const { declarations } = await tsImport("../../src/solver/options.ts", import.meta.url);
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const property of project.getReflectionsByKind(ReflectionKind.Property)) {
      const isOption = property.parent.name.endsWith("Options");
      if (property.comment || !isOption || !Object.hasOwn(declarations, property.name)) continue;
      const text = describe(declarations[property.name]);
      property.comment = new Comment([{ kind: "text", text }]);
    }
    for (const page of project.getReflectionsByKind(ReflectionKind.Document)) {
      const heading = /^# (.+)$/m.exec(Comment.combineDisplayParts(page.content));
      if (heading) page.name = heading[1].replaceAll("`", "");
    }
  });
}

function describe({ symbol, equation, description, range, paper, practical = paper }) {
  const source = [symbol, equation].filter(Boolean).join(", ");
  const inPaper = practical === paper ? "" : `, and ${paper} in the paper preset`;
  const values = `${range ? `In ${range}; by` : "By"} default ${practical}${inPaper}.`;
  return `${source && `${source}: `}${description} ${values}`;
}
