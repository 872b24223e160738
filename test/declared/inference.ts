// Only compiled, never run.
import {
  arrayOf,
  type CustomType,
  converterOf,
  enumOf,
  type Infer,
  objectOf,
  schemaOf,
  toObjects,
  tupleOf,
  unionOf,
} from 'json-io-ts';
import * as v from 'valibot';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;

class Cat {
  lives = 9;
}
class Dog {
  barks = true;
}

const Pet = unionOf('kind', { cat: Cat, dog: Dog });
const Row = tupleOf(Number, String, arrayOf(Pet));
const Event = objectOf({ at: Date, row: { type: Row, name: 'r' }, secret: { ignore: true }, any: { required: true } });
const Point = converterOf(tupleOf(Number, Number), {
  read: ([x, y]) => ({ x, y }),
  write: ({ x, y }) => [x, y],
});
const Digits = schemaOf(z.string().transform(Number));
const Counted = converterOf(Digits, { read: (count) => count, write: (count) => String(count) });
const Named = schemaOf(v.object({ name: v.string() }));

export const inferred: [
  Same<Infer<typeof Pet>, Cat | Dog>,
  Same<Infer<typeof Row>, [number, string, (Cat | Dog)[]]>,
  Same<Infer<typeof Event>, { at: Date; row: Infer<typeof Row>; any: unknown }>,
  Same<Infer<typeof Point>, { x: number; y: number }>,
  Same<Infer<typeof Digits>, number>,
  Same<Infer<typeof Counted>, number>,
  Same<Infer<typeof Named>, { name: string }>,
] = [true, true, true, true, true, true, true];

const message = toObjects('', null, unionOf('type', { ping: objectOf({ at: Date }), say: objectOf({ text: String }) }));
export const narrowed: Date | string = message.type === 'ping' ? message.at : message.text;

interface Tree {
  children: Tree[];
}
export const Tree: CustomType<Tree> = objectOf(() => ({ children: arrayOf(Tree) }));

// @ts-expect-error: the wire type is a number
converterOf(Number, { read: (seconds) => new Date(seconds), write: (date) => date.toISOString() });

export const Flag = converterOf(objectOf({ on: enumOf({ YES: 'y', NO: 'n' } as const), at: Date }), {
  read: ({ on }) => on === 'y',
  write: (isOn) => ({ on: isOn ? 'y' : 'n', at: new Date() }),
});
export const Anything = converterOf(Object, { read: String, write: (text) => ({ text }) });
