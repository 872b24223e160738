import type { TypeConstraint } from '../../../classes/type-constraint.js';
import type { Fields } from '../../../contracts/specs-and-options.js';
import type { WriteContext } from '../../../write/model/model.js';

/** What `javaType()` says of a place. It brings its own code, so that only a program which calls that has it. */
export interface JavaDeclaration {
  /** As the JVM names the class. */
  readonly name: string;
  /** For an EnumSet, the class of its constants. */
  readonly enumName?: string;
  /** The members from which Java makes a scalar into that class. Refuses a value that the class cannot have. */
  membersOf(value: unknown, context: WriteContext): Fields;
}

/** The Java class that a declared type names, if it names one. */
export function declarationOf(expected: TypeConstraint | undefined): JavaDeclaration | undefined {
  return expected?.foreign as JavaDeclaration | undefined;
}
