import { UnplacedError } from '../../base/unplaced-error.js';
import { quote } from '../../base/wording.js';

const MOST_LISTED = 100;

/** The type names of a document that stand for nothing. They are reported together, at the place of the first. */
export class UnknownTypes {
  readonly slot: number;
  readonly names = new Set<string>();

  constructor(slot: number) {
    this.slot = slot;
  }

  refusal(): UnplacedError {
    const [first, ...others] = [...this.names].slice(0, MOST_LISTED).map(quote);
    if (this.names.size > MOST_LISTED) others.push(`${this.names.size - MOST_LISTED} more`);
    const remedy =
      others.length === 0
        ? 'Register its class with registerClass(), map the name'
        : `So ${others.length === 1 ? 'is' : 'are'} ${others.join(', ')}. Register their classes with registerClasses(), map the names`;
    const problem = `the type ${first} is unknown`;
    return new UnplacedError('UNKNOWN_TYPE', problem, `${remedy} with coerceClass(), or use failOnUnknownType(false).`);
  }
}
