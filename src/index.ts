export { checkGraph, type GraphProblem } from './api/check-graph.js';
export { convertValue } from './api/convert-value.js';
export { deepCopy } from './api/deep-copy.js';
export { formatJson } from './api/format-json.js';
export { ClassRegistry, registerClassesOf, registerValue } from './api/registry.js';
export { resolveRefs } from './api/resolve-refs.js';
export { createSerializer, type Serializer, type SerializerOptions } from './api/serializer.js';
export { toJson } from './api/to-json.js';
export { toObjects } from './api/to-objects.js';
export { JsonIoError, type JsonIoErrorCode } from './base/error.js';
export { JsonObject } from './builtins/json-object.js';
export { field, ignore, serializable } from './classes/decorators/decorators.js';
export { registerClass, registerClasses, registerEnum } from './classes/registry/registry.js';
export { CaseInsensitiveMap } from './collections/case-insensitive-map.js';
export { CaseInsensitiveSet, type SetLike } from './collections/case-insensitive-set.js';
export { TrackingMap } from './collections/tracking-map.js';
export type { Class } from './contracts/class.js';
export {
  type ArrayType,
  arrayOf,
  type CustomType,
  type EnumType,
  enumOf,
  type Infer,
  type MapType,
  mapOf,
  type RecordType,
  recordOf,
  type SetType,
  setOf,
  type Type,
} from './contracts/declared-types.js';
export type {
  AccessorFactory,
  ClassFactory,
  ClassSpec,
  ClassWriter,
  DateFormat,
  EnumSpec,
  FieldFilter,
  FieldName,
  FieldSpec,
  Fields,
  FieldsOf,
  MethodFilter,
  MissingFieldHandler,
  NamingStrategy,
  ReadOptions,
  RegisterOptions,
  Resolver,
  WriteOptions,
  WriterContext,
} from './contracts/specs-and-options.js';
export { type Converter, converterOf } from './declared/converter-of.js';
export { objectOf } from './declared/object-of.js';
export { type SchemaType, schemaOf } from './declared/schema-of.js';
export { tupleOf } from './declared/tuple-of.js';
export { unionOf } from './declared/union-of.js';
export { javaType } from './dialects/java/java-type.js';
export { JsonIo } from './json-io.js';
export { ReadOptionsBuilder } from './options/read-options-builder.js';
export { WriteOptionsBuilder } from './options/write-options-builder.js';
export * from './stream/index.js';
