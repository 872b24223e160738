import type { MetaPrefix } from '../base/meta-keys.js';
import { datePattern } from '../builtins/dates/date-pattern.js';
import { isJsonObject } from '../builtins/json-object.js';
import { parseAliases, wildcardMatcher } from '../classes/registry/aliases.js';
import { ownSpecOf } from '../classes/registry/lookup.js';
import { type ClassRegistry, isRegistry } from '../classes/registry/registry.js';
import { aBoolean, aClass, aField, aLimit, aName, oneOf, pairs } from '../contracts/argument-checks.js';
import { invalid, refuseSurplus, wrongValue } from '../contracts/checks.js';
import type { Class } from '../contracts/class.js';
import type { CommonOptions, DateFormat, NamingStrategy, TypeAlias } from '../contracts/specs-and-options.js';
import { checkedAlias, withAliases } from './alias-list.js';
import { checkAliases } from './contradictions.js';
import { currentDefaults, resolveReadOptions, resolveWriteOptions } from './defaults.js';
import { withEntry } from './frozen.js';
import { recentOrNew } from './recent-options.js';
import { type Direction, directionOf, type Origin, originOf, seal } from './sealing.js';
import { refuseSurplusArguments } from './surplus-arguments.js';

/** The names of the settings that are on or off. */
type Flag<Options> = { [Key in keyof Options]: Options[Key] extends boolean ? Key : never }[keyof Options] & string;

/** What `WriteOptionsBuilder` and `ReadOptionsBuilder` share. */
export abstract class OptionsBuilder<Options extends CommonOptions> {
  private readonly direction: Direction;
  /** The default options when this builder, or the first of those that it copies, was made. */
  protected readonly defaults: Options;
  /** What has been set since. It is frozen throughout and replaced on each call, so built options can share it. */
  protected choices: Partial<Options>;

  protected constructor(start: Options, builderClass: Class) {
    refuseSurplusArguments(OptionsBuilder);
    refuseSurplusArguments(builderClass);
    const origin = originOf(start) as Origin<Options>;
    this.direction = directionOf(origin);
    this.defaults = origin.defaults ?? start;
    this.choices = origin.choices ?? Object.freeze({});
  }

  /** Gives a type an alias in the default options and every later builder, for writing and reading alike. */
  static addPermanentAlias(type: Class | string, alias: string, ...surplus: []): void {
    refuseSurplus('addPermanentAlias()', surplus);
    setPermanentAliases(
      withAliases(resolveWriteOptions(null).aliases, [checkedAlias('addPermanentAlias()', type, alias)]),
    );
  }

  /** Removes aliases from the default options and every later builder, for writing and reading alike. */
  static removePermanentAliasTypeNamesMatching(pattern: string, ...surplus: []): void {
    refuseSurplus('removePermanentAliasTypeNamesMatching()', surplus);
    setPermanentAliases(
      aliasesNotMatching(resolveWriteOptions(null), aName('removePermanentAliasTypeNamesMatching()', pattern)),
    );
  }

  /** The frozen, reusable options. Refuses settings that contradict each other. */
  abstract build(): Options;

  /** Looks classes and enums up in this registry, in place of the default one. */
  registry(registry: ClassRegistry): this {
    if (!isRegistry(registry)) throw wrongValue('a ClassRegistry', 'registry()', registry);
    return this.choose({ registry });
  }

  /** Makes classes known without registering them. */
  addClasses(...classes: Class[]): this {
    const added = classes.map((type) => aClass('addClasses()', type));
    return this.choose({ classes: Object.freeze([...new Set([...this.setting('classes'), ...added])]) });
  }

  /** Gives a class, or a type's full name, another name in documents. */
  aliasTypeName(type: Class | string, alias: string): this {
    return this.addAliases([checkedAlias('aliasTypeName()', type, alias)]);
  }

  /** Adds aliases from a Map, a list of pairs, or an object whose keys are full names. */
  aliasTypeNames(aliases: Iterable<readonly [Class | string, string]> | Readonly<Record<string, string>>): this {
    if (typeof aliases !== 'object' || aliases === null) {
      throw wrongValue('a Map or an object', 'aliasTypeNames()', aliases);
    }
    const entries = Symbol.iterator in aliases ? pairs('aliasTypeNames()', aliases) : Object.entries(aliases);
    return this.addAliases(entries.map(([type, alias]) => checkedAlias('aliasTypeNames()', type, alias)));
  }

  /** Adds the aliases of a text of `full.name = Alias` lines and `#` comments. */
  loadAliases(text: string): this {
    if (typeof text !== 'string') throw wrongValue('the text of an alias file', 'loadAliases()', text);
    return this.addAliases(parseAliases(text));
  }

  /** Removes the aliases so far whose full name matches a pattern, where `*` is any text and `?` one character. */
  removeAliasTypeNamesMatching(pattern: string): this {
    return this.choose({
      aliases: aliasesNotMatching(
        { aliases: this.setting('aliases'), registry: this.setting('registry') },
        aName('removeAliasTypeNamesMatching()', pattern),
      ),
    });
  }

  /** How the fields of classes are spelled in documents. With null, they keep their names. */
  namingStrategy(strategy: NamingStrategy | null): this {
    if (strategy !== null && typeof strategy !== 'function') {
      oneOf('namingStrategy()', strategy, ['snake_case', 'kebab-case', 'PascalCase', 'UPPER_SNAKE_CASE']);
    }
    return this.choose({ namingStrategy: strategy ?? undefined });
  }

  /** The character that starts a meta key. Default: `@`. */
  metaPrefix(prefix: MetaPrefix): this {
    return this.choose({ metaPrefix: oneOf('metaPrefix()', prefix, ['@', '$']) });
  }

  /** Dates as text: a pattern of `yyyy MM dd HH mm ss SSS XXX` and quoted text, in UTC, or your own functions. */
  dateTimeFormat(format: string | DateFormat): this {
    if (typeof format === 'string') return this.choose({ dateTimeFormat: datePattern(format) });
    if (typeof format?.format !== 'function' || typeof format.parse !== 'function') {
      throw wrongValue('a pattern, or an object with the functions format and parse,', 'dateTimeFormat()', format);
    }
    return this.choose({ dateTimeFormat: format });
  }

  /** Whether a stream is closed after the document. Default: true. */
  closeStream(on?: boolean): this {
    return this.choose({ closeStream: isOn('closeStream()', on) });
  }

  /** A value that custom writers and factories get from `getCustomOption(key)`. */
  addCustomOption(key: string, value: unknown): this {
    return this.choose({
      customOptions: withEntry(this.setting('customOptions'), aName('addCustomOption()', key), value),
    });
  }

  /** The most levels of JSON nesting. Default: 2,000,000. */
  maxDepth(levels: number): this {
    return this.choose({ maxDepth: aLimit('maxDepth()', levels) });
  }

  /** The most JSON objects and arrays in one document. Default: 100,000,000. */
  maxObjectCount(count: number): this {
    return this.choose({ maxObjectCount: aLimit('maxObjectCount()', count) });
  }

  /** The most characters in one number. Default: 100,000. */
  maxNumberLength(characters: number): this {
    return this.choose({ maxNumberLength: aLimit('maxNumberLength()', characters) });
  }

  /** What has been chosen for a setting so far, or else its default. */
  protected setting<Name extends keyof Options>(name: Name): Options[Name] {
    return (name in this.choices ? (this.choices as Options) : this.defaults)[name];
  }

  protected choose(choices: Partial<Options> | Partial<CommonOptions>): this {
    this.choices = Object.freeze({ ...this.choices, ...choices }) as Partial<Options>;
    return this;
  }

  protected setFlag(name: Flag<Options>, on: boolean | undefined): this {
    return this.choose({ [name]: isOn(`${name}()`, on) } as Partial<Options>);
  }

  /** Makes the options. `implied` is what some choices mean for other settings, unless those were chosen too. */
  protected assemble(implied: Partial<Options>, check: (options: Options) => void): Options {
    const { direction, defaults, choices } = this;
    return recentOrNew(defaults, choices, implied, () => {
      const options = seal({ ...defaults, ...implied, ...choices }, { direction, defaults, choices });
      checkAliases(options.aliases);
      check(options);
      return options;
    });
  }

  private addAliases(added: readonly TypeAlias[]): this {
    return this.choose({ aliases: withAliases(this.setting('aliases'), added) });
  }
}

/** The argument of a method that switches something on unless it is given false. */
export function isOn(method: string, on: boolean | undefined): boolean {
  return on === undefined || aBoolean(method, on);
}

/** Passes a class whose values can go through a writer or a factory. */
export function aCustomisableClass(method: string, value: unknown): Class {
  const type = aClass(method, value);
  const others: unknown[] = [String, Number, Boolean, BigInt, Symbol];
  if (!others.includes(type) && !isJsonObject(type.prototype)) return type;
  const problem = `${method} cannot take ${type.name}, whose values go through no writer and no factory`;
  throw invalid(`${problem}. Declare the field with converterOf().`);
}

/** For each class, the method that gives or takes each field. */
type Accessors = ReadonlyMap<Class, ReadonlyMap<string, string>>;

/** A frozen copy of the non-standard getters or setters, with one more. `call` names the builder's method. */
export function withAccessor(
  call: string,
  accessors: Accessors,
  type: Class,
  field: string,
  method: string,
): Accessors {
  const methods = accessors.get(aClass(call, type));
  return withEntry(accessors, type, withEntry(methods, aField(call, field), aName(call, method)));
}

function aliasesNotMatching(
  { aliases, registry }: Pick<CommonOptions, 'aliases' | 'registry'>,
  pattern: string,
): readonly TypeAlias[] {
  const matches = wildcardMatcher(pattern);
  const namesOf = (type: Class | string): string[] =>
    typeof type === 'string' ? [type] : [type.name, ownSpecOf(registry, type)?.name ?? type.name];
  return Object.freeze(aliases.filter(({ type }) => !namesOf(type).some((name) => matches(name))));
}

/** Both directions change together, so that what is written can be read. */
function setPermanentAliases(aliases: readonly TypeAlias[]): void {
  checkAliases(aliases);
  const defaults = currentDefaults();
  defaults.write = seal({ ...resolveWriteOptions(null), aliases }, { direction: 'write' });
  defaults.read = seal({ ...resolveReadOptions(null), aliases }, { direction: 'read' });
}
