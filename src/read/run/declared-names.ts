import { type CustomCode, expectedOf, type TypeConstraint } from '../../classes/type-constraint.js';
import type { NamedType } from '../../classes/type-names.js';
import type { Class } from '../../contracts/class.js';
import { OBJECT } from '../../parse/tape.js';
import type { ReadContext, ReadPlan } from '../model/plans.js';
import type { Reader } from '../model/reader.js';

/** A class that a document names, or a type that is declared. */
type TypeToSearch = ReadPlan | TypeConstraint | undefined;

/** The names of the types that declarations lead to, which need no registration. */
export class DeclaredNames {
  private readonly context: ReadContext;
  private readonly searched = new Set<TypeToSearch>([undefined]);
  private readonly types = new Map<string, NamedType>();

  /** Starts from the root's type and from every class that the document names, wherever in the text that is. */
  constructor(reader: Reader, rootType: TypeConstraint | undefined) {
    const { context, tape } = reader;
    this.context = context;
    const names = new Set<unknown>();
    for (let slot = 0; slot < tape.length; slot++) {
      const index = tape.kinds[slot] === OBJECT ? reader.rolesAt(slot).type : -1;
      if (index >= 0) names.add(reader.peek(reader.memberAt(slot, index)));
    }
    this.search(rootType);
    for (const written of names) {
      const name = context.typeNameOf(written);
      const type = name === undefined ? undefined : context.names.find(name);
      if (typeof type === 'function') this.search(context.planOf(type));
    }
  }

  /** The type of a name, at a place where `expected` is declared. */
  find(name: string, expected: TypeConstraint | undefined): NamedType | undefined {
    this.search(expected);
    return this.types.get(name);
  }

  private search(start: TypeToSearch): void {
    const pending = [start];
    for (const declaration of pending) {
      if (this.searched.has(declaration)) continue;
      this.searched.add(declaration);
      pending.push(...this.follow(declaration as ReadPlan | TypeConstraint));
    }
  }

  private follow(declaration: ReadPlan | TypeConstraint): TypeToSearch[] {
    const { context } = this;
    if (!('kind' in declaration)) {
      if (declaration.info === undefined) return [];
      const type = declaration.class as Class;
      this.add(type, [...context.names.namesOf(type), context.names.aliasOf(type)]);
      return [...declaration.info.fields.values()].map((field) => expectedOf(context.options.registry, field.type));
    }
    if (declaration.kind === 'custom') return [...((declaration.custom as CustomCode).parts?.() ?? [])];
    if (declaration.enum === undefined) {
      return [declaration.class && context.planOf(declaration.class), declaration.key, declaration.element];
    }
    const { source, name } = declaration.enum;
    this.add(declaration.enum, [name ?? (typeof source === 'function' ? source.name : undefined)]);
    return [];
  }

  private add(type: NamedType, names: (string | undefined)[]): void {
    for (const name of [...names, ...names.map((each) => each && this.context.names.aliasOf(each))]) {
      if (name !== undefined && !this.types.has(name)) this.types.set(name, type);
    }
  }
}
