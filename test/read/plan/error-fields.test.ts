import { arrayOf } from 'json-io-ts';
import { describe, expect, it } from 'vitest';
import { expectFailure } from '../../format/helpers.js';
import { modelOf } from '../declared-types-model.js';

class Failure extends Error {}
const TEXT = '{"@type":"Failure","message":"no","cause":7,"stack":"at a"}';
const readWith = (fields, text = TEXT, tune = undefined) =>
  modelOf([Failure, { fields: () => fields }]).read(text, tune);

describe.each(['message', 'cause', 'stack'])("an error's %s", (name) => {
  const written = JSON.parse(TEXT)[name];

  it('can be ignored, or not imported', () => {
    expect(readWith({ [name]: { ignore: true } })[name]).not.toBe(written);
    const builtin = TEXT.replace('Failure', 'TypeError');
    for (const text of [TEXT, builtin]) {
      const read = readWith({}, text, (builder) => builder.addNotImportedField(Error, name));
      expect([read[name] === written, read.stack.includes('no') && name === 'message']).toEqual([false, false]);
    }
  });

  it('can have another key, and be required', () => {
    const fields = { [name]: { name: 'other', required: true } };
    expect(readWith(fields, TEXT.replace(name, 'other'))[name]).toBe(written);
    expectFailure(() => readWith(fields, '{"@type":"Failure"}'), 'MISSING_FIELD', '$', /"other"/);
  });

  it('is held to its declared type', () => {
    expectFailure(() => readWith({ [name]: Boolean }), 'TYPE_MISMATCH', `$.${name}`, /a boolean/);
  });

  it('goes to a non-standard setter', () => {
    class Taking extends Error {
      take(value) {
        this.taken = value;
      }
    }
    const tune = (builder) => builder.addNonStandardSetter(Taking, name, 'take');
    expect(modelOf(Taking).read(TEXT.replace('Failure', 'Taking'), tune).taken).toBe(written);
  });
});

it('they are no unknown fields, and follow a naming strategy', () => {
  const tune = (builder) => builder.failOnUnknownField().namingStrategy((field) => field.toUpperCase());
  const read = readWith({ code: Number }, '{"@type":"Failure","MESSAGE":"no","cause":7,"CODE":1}', tune);
  expect([read.message, read.cause, { ...read }]).toEqual(['no', 7, { code: 1 }]);
});

it('they stay hidden when they are declared, or left out of the needs of a factory', () => {
  class Several extends AggregateError {}
  const several = modelOf([Several, { fields: () => ({ message: String, errors: arrayOf(Date) }) }]).read(
    '{"@type":"Several","message":5,"errors":[7]}',
  );
  expect([several.message, several.errors, Object.keys(several)]).toEqual(['5', [new Date(7)], []]);
  const made = modelOf([Failure, { factory: { needs: [], newInstance: () => new Failure() } }]).read(TEXT);
  expect([made.message, made.cause, Object.keys(made)]).toEqual(['no', 7, []]);
});

it("a DOMException's message can be left out", () => {
  const tune = (builder) => builder.addNotImportedField(DOMException, 'message');
  const read = modelOf().read('{"@type":"DOMException","message":"no","name":"AbortError"}', tune);
  expect([read.name, read.message]).toEqual(['AbortError', '']);
});

it('construct gives an error its defaults', () => {
  class Refusal extends Error {
    status = 400;
  }
  const read = modelOf([Refusal, { construct: true }]).read('{"@type":"Refusal","message":"no"}');
  expect([read.message, { ...read }]).toEqual(['no', { status: 400 }]);
});
