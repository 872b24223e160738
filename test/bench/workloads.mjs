import { registerClass, registerClasses } from 'json-io-ts';

export class Company {
  constructor(name, departments) {
    this.name = name;
    this.departments = departments;
  }
}

export class Department {
  constructor(name) {
    this.name = name;
    this.employees = [];
  }
}

export class Employee {
  constructor(id, name, email, salary, active, hired, skills, department, manager) {
    this.id = id;
    this.name = name;
    this.email = email;
    this.salary = salary;
    this.active = active;
    this.hired = hired;
    this.skills = skills;
    this.department = department;
    this.manager = manager;
  }
}

export class User {
  constructor(id, name) {
    this.id = id;
    this.name = name;
    this.friends = [];
  }
}

export class Message {
  constructor(id, sender, text, priority, read, sentAt) {
    this.id = id;
    this.sender = sender;
    this.text = text;
    this.priority = priority;
    this.read = read;
    this.sentAt = sentAt;
  }
}

export class Link {
  constructor(value, next) {
    this.value = value;
    this.next = next;
  }
}

export class FrozenLink extends Link {
  constructor(value, next) {
    super(value, next);
    Object.freeze(this);
  }
}

registerClasses([Company, Department, Employee, User, Message, Link]);
registerClass(FrozenLink, { factory: ({ value, next }) => new FrozenLink(value, next) });

/** Each workload takes one of these, so that the peers get the same data as plain objects. */
export const asInstance = (instance) => instance;
export const asPlainObject = (instance) => ({ ...instance });

const SKILLS = ['typescript', 'java', 'sql', 'design', 'sales', 'support', 'finance', 'writing'];

/** A seeded generator of integers below a bound, so that every run has the same data. */
export function randomIntegers() {
  let state = 1;
  return (bound) => {
    state = (state * 48271) % 2147483647;
    return state % bound;
  };
}

/** Joined, so that the string is flat, as one from a database or a file is. */
export const text = (...parts) => parts.join('');

export function company(make, departmentCount = 200) {
  const random = randomIntegers();
  const departments = Array.from({ length: departmentCount }, (_, number) => {
    const department = make(new Department(text('Department ', number)));
    for (let seat = 0; seat < 100; seat++) {
      const id = 100 * number + seat;
      const skill = random(SKILLS.length - 1);
      const employee = new Employee(
        id,
        text('Employee ', id),
        text('employee', id, '@example.com'),
        (4_000_000 + random(8_000_000)) / 100,
        random(10) > 0,
        new Date(1_400_000_000_000 + 1000 * random(300_000_000)),
        new Set([SKILLS[skill], SKILLS[skill + 1]]),
        department,
        seat === 0 ? null : department.employees[random(seat)],
      );
      department.employees.push(make(employee));
    }
    return department;
  });
  return make(new Company('Example Ltd', departments));
}

export function socialNetwork(make, userCount = 20_000) {
  const random = randomIntegers();
  const users = Array.from({ length: userCount }, (_, id) => make(new User(id, text('User ', id))));
  for (const user of users) user.friends = Array.from({ length: 5 }, () => users[random(userCount)]);
  return { users };
}

export function plainTree() {
  const random = randomIntegers();
  const orders = Array.from({ length: 5000 }, (_, id) => ({
    id,
    status: ['new', 'paid', 'shipped'][random(3)],
    customer: {
      name: text('Customer ', random(9999)),
      address: { street: text(random(200), ' High Street'), zip: random(99999) },
    },
    lines: Array.from({ length: 1 + random(4) }, () => ({
      sku: text('SKU-', random(5000)),
      quantity: 1 + random(9),
      price: random(99999) / 100,
    })),
    gift: random(5) === 0,
    note: null,
  }));
  return { orders };
}

export function smallMessage(make) {
  return make(new Message(42, 'ann@example.com', 'See you at noon.', 2, false, new Date(1_700_000_000_000)));
}

export function chain(LinkClass, length) {
  let head = null;
  for (let value = 0; value < length; value++) head = new LinkClass(value, head);
  return head;
}

/** The Set comes first in the text, and its members are defined nearer the root, last one first. */
export function forwardReferences(count) {
  const members = Array.from({ length: count }, (_, value) => new Link(value, null));
  return [new Set(members), ...members.toReversed()];
}
