import type { JsonIoError } from '../base/error.js';
import { defaultAliases } from '../classes/registry/aliases.js';
import { registrationsOf } from '../classes/registry/registrations.js';
import { invalid } from '../contracts/checks.js';
import type { CommonOptions } from '../contracts/specs-and-options.js';
import { STRATEGIES } from '../contracts/strategies.js';
import { readDefaults, writeDefaults } from './initial-settings.js';
import { directionOf, type Origin, originOf, seal } from './sealing.js';

/** Later releases only append to `aliases.txt`. */
const ALIASES_OF_FIRST_RELEASE = 237;

const twins = /* @__PURE__ */ new WeakMap<object, CommonOptions>();

/**
 * Options as this copy of the library would have built them. Those of another copy, be it the other module format or
 * another release, get the settings and the default aliases that it lacks, and this copy's strategies.
 */
export function inThisCopy<Options extends CommonOptions>(options: Options): Options {
  if (STRATEGIES in options) return options;
  if (!twins.has(options)) twins.set(options, twinOf(options));
  return twins.get(options) as Options;
}

function twinOf<Options extends CommonOptions>(options: Options): Options {
  const { direction, defaults, choices, aliasCount = ALIASES_OF_FIRST_RELEASE } = originOf(options) as Origin<Options>;
  const initial = directionOf({ direction }) === 'write' ? writeDefaults() : readDefaults();
  const unknown = Object.keys(choices ?? {}).find((name) => !(name in initial));
  if (unknown !== undefined) throw newerOption(unknown);
  const lacking = defaultAliases()
    .slice(aliasCount)
    .filter((line) => !options.aliases.some(({ type }) => type === line.type));
  const aliases = lacking.length === 0 ? options.aliases : Object.freeze([...options.aliases, ...lacking]);
  const isDefault = registrationsOf(options.registry) === registrationsOf(initial.registry);
  return seal(
    { ...initial, ...options, aliases, registry: isDefault ? initial.registry : options.registry },
    {
      direction,
      defaults: defaults && inThisCopy(defaults),
      choices: choices?.aliases ? { ...choices, aliases } : choices,
    },
  );
}

/** @optional */
function newerOption(name: string): JsonIoError {
  return invalid(`the option ${name} comes from a newer release of json-io-ts. Upgrade this copy too.`);
}
