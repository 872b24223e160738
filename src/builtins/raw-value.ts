/** A part of a payload that goes to the output as it is: no object of the graph, and so never traced. */
export abstract class RawValue {}

/** A number in the spelling that its document had. */
export class NumberText extends RawValue {
  readonly text: string;

  constructor(text: string) {
    super();
    this.text = text;
  }
}
