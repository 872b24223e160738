import { JsonIoError, type ReadOptions, recordOf, type Type, toObjects } from 'json-io-ts';
import { expect } from 'vitest';

/** An object of a type, given the text of its other members. */
export const typed = (type: string, members = '') => `{"@type":"${type}"${members && ','}${members}}`;

/** Expects a value to be refused, with its place in the document around it. */
export function expectRefused(json: string, message: RegExp, options?: ReadOptions, type: Type = Object) {
  let error: unknown;
  try {
    toObjects(`{"it":${json}}`, options, recordOf(type));
  } catch (thrown) {
    error = thrown;
  }
  expect(error).toBeInstanceOf(JsonIoError);
  expect(error).toMatchObject({ message: expect.stringMatching(message), path: expect.stringMatching(/^\$\.it/) });
}
