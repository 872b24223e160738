// A patch that is read into an object that exists already.
import { type Class, ReadOptionsBuilder, registerClass, toObjects } from 'json-io-ts';

class Settings {
  theme = 'light';
  fontSize = 12;
  changed = new Date(0);
}
registerClass(Settings, { fields: () => ({ theme: String, fontSize: Number, changed: Date }) });

function readInto<T extends object>(target: T, json: string): T {
  const type = target.constructor as Class<T>;
  const options = new ReadOptionsBuilder().addClassFactory(type, { needs: [], newInstance: () => target }).build();
  return toObjects(json, options, type);
}

const settings = new Settings();
const result = readInto(settings, '{"fontSize":"14","changed":"2024-03-01"}');
console.log(result === settings, settings.theme, settings.fontSize, settings.changed.getUTCFullYear());
