import { Layout, type TypeTag } from '../../../write/model/model.js';
import { encodeLabel } from '../../../write/text/encode.js';
import type { JavaDeclaration } from './declaration.js';

const variants = /* @__PURE__ */ new WeakMap<Layout, Map<string, Layout>>();

function variantOf(layout: Layout, tag: TypeTag | undefined, form: Layout['form'], keepsType: boolean): Layout {
  const known = variants.get(layout) ?? new Map<string, Layout>();
  const key = tag === undefined ? form : `${keepsType}${tag.label.text}`;
  let variant = known.get(key);
  if (variant === undefined) {
    variant = new Layout(layout.plan, layout.members, { ...layout, tag, form, keepsType });
    variants.set(layout, known.set(key, variant));
  }
  return variant;
}

/** A layout under the name of a Java class. With `keepsType`, no declared type changes that again. */
export function named(layout: Layout, name: string, keepsType: boolean): Layout {
  return variantOf(layout, layout.plan.context.tagNamed(name), layout.form, keepsType);
}

/** A layout without `@type`, which leaves the class to Java's declaration. With `hasBraces` a list keeps its `@items`. */
export function unnamed(layout: Layout, hasBraces: boolean): Layout {
  return variantOf(layout, undefined, hasBraces ? 'fields' : layout.form, false);
}

/** A layout under the class that `javaType()` names for its place. */
export function namedAsDeclared(layout: Layout, { name, enumName }: JavaDeclaration): Layout {
  if (enumName === undefined) return named(layout, name, true);
  // Only under `@enum` does an empty EnumSet know its enum.
  const { context } = layout.plan;
  const label = encodeLabel(`${context.speller.key('@enum')}"${context.speller.escaped(enumName)}"`);
  return variantOf(layout, { ...context.tagNamed(name), label }, layout.form, true);
}

/** Whether a layout is that of a built-in type as it is, and so has no class of the user's to name. */
export function isOfBuiltin({ plan, isVerbatim }: Layout): boolean {
  return plan.isBuiltin && plan.writer === undefined && !isVerbatim;
}
