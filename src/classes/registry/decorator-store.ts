import { bumpRevision, sharedState } from '../../base/shared-state.js';
import type { Class } from '../../contracts/class.js';
import type { ClassSpec, FieldSpec } from '../../contracts/specs-and-options.js';
import type { FieldInfo } from '../../contracts/type-info.js';

/** What the decorators on one member say. A getter and its setter are one member. */
export interface DecoratedMember {
  /** With its `#`, if it is private. */
  readonly name: string;
  readonly isPrivate: boolean;
  /** Whether the value lives in private storage, as that of a `#private` field or an `accessor` does. */
  readonly isStoredPrivately: boolean;
  readonly type: (() => unknown) | undefined;
  readonly spec: FieldSpec;
  readonly access: Partial<FieldInfo['access']>;
}

interface Decorations {
  /** By prototype, which a class has in common with a proxy of it. */
  readonly specs: WeakMap<object, ClassSpec<unknown>>;
  /** By metadata object, since a member's decorator never sees the class; for a legacy decorator, by prototype. */
  readonly members: WeakMap<object, DecoratedMember[]>;
}

function decorations(): Decorations {
  return sharedState('decorations', () => ({ specs: new WeakMap(), members: new WeakMap() }));
}

/** Keeps the spec that `@serializable` gives a class. */
export function recordSpec(type: Class, spec: ClassSpec<unknown>): void {
  decorations().specs.set(type.prototype as object, spec);
  bumpRevision();
}

/** The spec that `@serializable` gave this very class. */
export function decoratedSpecOf(type: Class): ClassSpec<unknown> | undefined {
  return decorations().specs.get(type.prototype as object);
}

/** Keeps what a decorator says about a member, together with what others have said about it. */
export function recordMember(metadata: object, member: DecoratedMember): void {
  const members = decorations().members.get(metadata) ?? [];
  const index = members.findIndex(({ name, isPrivate }) => name === member.name && isPrivate === member.isPrivate);
  if (index < 0) {
    members.push(member);
  } else {
    const { type, spec, access } = members[index];
    members[index] = {
      ...member,
      type: member.type ?? type,
      spec: { ...spec, ...member.spec },
      access: (member.access ?? access) && { ...access, ...member.access },
    };
  }
  decorations().members.set(metadata, members);
  bumpRevision();
}

/** The decorated members whose metadata this very class holds, under whichever symbol its compiler used. */
export function decoratedMembersOf(type: Class): readonly DecoratedMember[] {
  const { members } = decorations();
  const metadata = Object.getOwnPropertySymbols(type).map((key) => Object.getOwnPropertyDescriptor(type, key)?.value);
  return [type.prototype, ...metadata].flatMap((owner) => members.get(owner) ?? []);
}
