// One class for the pages of any list, with the type of the items given at each call.
import { arrayOf, converterOf, objectOf, type Type, toJson, toObjects } from 'json-io-ts';

class Page<T> {
  constructor(
    readonly items: T[],
    readonly total: number,
  ) {}

  get hasMore(): boolean {
    return this.items.length < this.total;
  }
}

class User {
  name = '';

  greet(): string {
    return `Hello, ${this.name}`;
  }
}

const pageOf = <T extends Type>(item: T) =>
  converterOf(objectOf({ items: arrayOf(item), total: Number }), {
    read: ({ items, total }) => new Page(items, total),
    write: ({ items, total }) => ({ items, total }),
  });

const page: Page<User> = toObjects('{"items":[{"name":"Ann"}],"total":"3"}', null, pageOf(User));
console.log(page.items[0].greet(), page.hasMore);
console.log(toJson(page, null, pageOf(User)));
