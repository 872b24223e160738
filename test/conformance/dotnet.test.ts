import { readFileSync } from 'node:fs';
import { arrayOf, mapOf } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { modelOf } from '../read/declared-types-model.js';
import { expectSameGraph } from '../support/same-graph.js';
import { testDataPath } from './test-data.js';

class Department {}
class Employee {}
class Manager extends Employee {}

/** The value behind the documents, as far as one of them can tell it. */
function department({ hasClasses, hasManager, sharesLists, hasDates }) {
  const make = (type, fields) => Object.assign(hasClasses ? new type() : {}, fields);
  const hired = (text) => (hasDates ? new Date(text) : text);
  const core = make(Department, { Name: 'Core', Staff: [] });
  const skills = ['a', 'b'];
  const ann = make(hasManager ? Manager : Employee, {
    Reports: sharesLists ? core.Staff : [],
    Name: 'Ann',
    Badge: 9007199254740993n,
    Hired: hired('2020-01-02T03:04:05.1234567Z'),
    Department: core,
    Boss: null,
    Skills: skills,
  });
  const Skills = sharesLists ? skills : [...skills];
  const bob = make(Employee, {
    Name: 'Bob',
    Badge: 7,
    Hired: hired('2021-06-07T00:00:00Z'),
    Department: core,
    Boss: ann,
    Skills,
  });
  for (const list of new Set([core.Staff, ann.Reports])) list.push(ann, bob);
  return Object.assign(core, { ByRole: hasClasses ? new Map([['lead', ann]]) : { lead: ann } });
}

const textOf = (name) => readFileSync(testDataPath('dotnet-json', name));
const dotnet = (builder) => builder.dotnetCompatible().truncateDates();
const declared = modelOf(
  [
    Department,
    { name: 'Shop.Department', fields: () => ({ Staff: arrayOf(Employee), ByRole: mapOf(String, Employee) }) },
  ],
  [
    Employee,
    { name: 'Shop.Employee', fields: () => ({ Hired: Date, Department, Boss: Employee, Skills: arrayOf(String) }) },
  ],
  [Manager, { name: 'Shop.Manager' }],
);

describe.each([
  ['objects.json', { sharesLists: false, hasManager: false }],
  ['all.json', { sharesLists: true, hasManager: false }],
  ['all-all-types.json', { sharesLists: true, hasManager: true }],
])("Json.NET's %s", (name, facts) => {
  it('without declarations', () => {
    const { read } = modelOf(...[Department, Employee, Manager].map((type) => [type, { name: `Shop.${type.name}` }]));
    expectSameGraph(read(textOf(name), dotnet), department({ ...facts, hasClasses: facts.hasManager }));
  });

  it('into declared types', () => {
    expectSameGraph(
      declared.read(textOf(name), dotnet, Department),
      department({ ...facts, hasClasses: true, hasDates: true }),
    );
  });

  it('fails without the option, which it names', () => {
    expect(() => declared.read(textOf(name), undefined, Department)).toThrow(/dotnetCompatible\(\)/);
  });
});
