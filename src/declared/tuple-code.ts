import { hasHoles } from '../base/properties.js';
import { mismatch, UnplacedError } from '../base/unplaced-error.js';
import { expectation, type TypeConstraint } from '../classes/type-constraint.js';
import { ARRAY } from '../parse/tape.js';
import { listAt } from '../read/containers/lists.js';
import { BARE_ARRAY } from '../read/model/key-roles.js';
import type { Reader } from '../read/model/reader.js';
import { inside, isAbsent, ReadObjects, rolesIn, typeNameIn } from './slots.js';
import type { TypeCode } from './type-code.js';

type Elements = readonly (TypeConstraint | undefined)[];

/** To the emitter, an array each of whose elements has a type of its own. */
const ANY_TUPLE = /* @__PURE__ */ expectation('object', 'an array', {
  class: Array,
  element: /* @__PURE__ */ expectation('custom', 'an element'),
});

function fillTuple(reader: Reader, slot: number, tuple: unknown[], elements: Elements, outer?: TypeConstraint): void {
  let member = slot + 1;
  elements.forEach((element, index) => {
    const value = reader.read(member, inside(outer as TypeConstraint, element));
    if (reader.isDeferred(value)) reader.backPatches.keep(tuple, index, value);
    else tuple[index] = value;
    member = reader.tape.ends[member];
  });
}

/** The slot of the list that a slot holds, bare or in braces that have nothing else to say. */
function listIn(reader: Reader, slot: number): number | undefined {
  if (reader.tape.kinds[slot] === ARRAY) return slot;
  const roles = rolesIn(reader, slot);
  if (roles === undefined || roles.items < 0 || roles.mapKeys >= 0 || roles.dataNames().length > 0) return undefined;
  const name = typeNameIn(reader, slot);
  const plan = typeof name === 'string' ? reader.session.bindingNamed(name, undefined, roles)?.plan : undefined;
  return name === undefined || plan?.class === Array ? listAt(reader, slot, roles, roles.items) : undefined;
}

/** The code of an array with these elements. */
export function tupleCode(type: object, elements: Elements): TypeCode {
  const description = `an array of ${elements.length} element${elements.length === 1 ? '' : 's'}`;
  const readObjects = new ReadObjects();
  const checkLength = (length: number): void => {
    if (length === elements.length) return;
    throw new UnplacedError('TYPE_MISMATCH', `expected ${description} but found one of ${length}`);
  };
  const checked = (value: unknown): unknown[] => {
    if (!Array.isArray(value) || value.constructor.name !== 'Array') throw mismatch(description, value);
    checkLength(value.length);
    if (!hasHoles(value) && Object.keys(value).length === value.length) return value;
    throw new UnplacedError('TYPE_MISMATCH', `expected ${description} but found one with holes or named properties`);
  };
  return {
    type,
    description,
    class: Array,
    parts: () => elements,
    read(reader, slot, expected) {
      if (isAbsent(reader, slot)) return reader.readContent(slot, undefined);
      const list = listIn(reader, slot);
      if (list === undefined) throw mismatch(description, reader.peek(slot));
      checkLength(reader.tape.payloads[list]);
      const tuple: unknown[] = [];
      reader.fill(fillTuple, list, BARE_ARRAY, tuple, elements, expected);
      return readObjects.note(reader, slot, tuple, expected);
    },
    check(value, contents) {
      if (readObjects.vouchesFor(value, contents)) return;
      for (const [index, member] of checked(value).entries()) contents.add(member, elements[index], [index]);
    },
    narrow(placed) {
      checked(placed.value);
      placed.expected = ANY_TUPLE;
      placed.elements = elements;
    },
  };
}
