import { createHash } from 'node:crypto';
import { JsonIoError } from '../../base/error.js';
import { escapeInvisible } from '../../base/wording.js';
import type { Transfer } from '../../stream/transfer.js';
import type { Disk } from '../disk.js';
import { READ_BYTES } from '../load/input-bytes.js';
import type { Content, Output } from '../save/replace-file.js';
import { runAsync, type Steps } from '../steps.js';

// A stored format, which docs/files-and-cache.md describes. Every later layout keeps the magic, the layout
// number and the key's digest where they are, and ends in the same checksum.

/** How every file of the cache begins. */
export const MAGIC = 'JSONIOGC';
const LAYOUT = 1;
const LAYOUT_AT = 8;
const KEY_AT = 12;
const VERSION_AT = 44;
const STORED_AT = 76;
const EXPIRES_AT = 84;
const HEADER_BYTES = 92;
const DIGEST_BYTES = 32;

/** The bytes of a key's digest that, in hex, are its id and name its file. */
export const ID_BYTES = 16;
/** The bytes at the start of a file that tell whose it is. */
export const SIGNATURE_BYTES = KEY_AT + ID_BYTES;

/** What an entry says about itself. Times are milliseconds since 1970. */
export interface EntryHeader {
  readonly keyDigest: Buffer;
  readonly versionDigest: Buffer;
  readonly storedAt: number;
  readonly expiresAt: number;
}

/** An entry's file, open for reading. */
export interface OpenEntry {
  readonly disk: Disk;
  readonly path: string;
  readonly fd: number;
  readonly size: number;
}

/** SHA-256 of the UTF-16 code units, since UTF-8 would merge strings that differ in a lone surrogate. */
export function digestOf(text: string | undefined): Buffer {
  return text === undefined ? Buffer.alloc(DIGEST_BYTES) : createHash('sha256').update(text, 'utf16le').digest();
}

/** The id of the key with this digest. */
export function idOf(keyDigest: Buffer): string {
  return keyDigest.toString('hex', 0, ID_BYTES);
}

/** Whether a file that is named like an entry is one. Either mark will do, so that one bad byte does not disown it. */
export function isEntry(id: string, head: Buffer): boolean {
  return hasMagic(head) || idOf(head.subarray(KEY_AT)) === id;
}

/** Whether the bytes begin with {@link MAGIC}. */
export function hasMagic(head: Buffer): boolean {
  return head.toString('latin1', 0, MAGIC.length) === MAGIC;
}

/** Writes a header, what `writeDocument` gives, and the checksum of both. */
export function* writeEntry(output: Output, header: EntryHeader, writeDocument: Content): Steps {
  const head = Buffer.alloc(HEADER_BYTES);
  head.write(MAGIC, 'latin1');
  head.writeUInt32BE(LAYOUT, LAYOUT_AT);
  head.set(header.keyDigest, KEY_AT);
  head.set(header.versionDigest, VERSION_AT);
  head.writeDoubleBE(header.storedAt, STORED_AT);
  head.writeDoubleBE(header.expiresAt, EXPIRES_AT);
  const checksum = createHash('sha256');
  const checked: Output = (bytes) => {
    checksum.update(bytes);
    return output(bytes);
  };
  yield* checked(head);
  yield* writeDocument(checked);
  yield* output(checksum.digest());
}

/** Checks every byte of an entry, and gives its header, or undefined if it has the layout of a later release. */
export async function verifyEntry(entry: OpenEntry, transfer: Transfer): Promise<EntryHeader | undefined> {
  const end = entry.size - DIGEST_BYTES;
  if (end < SIGNATURE_BYTES) throw damaged(entry, 'it is cut off');
  const checksum = createHash('sha256');
  let head: Buffer | undefined;
  for await (const bytes of bytesBetween(entry, 0, end)) {
    transfer.check();
    head ??= bytes;
    checksum.update(bytes);
  }
  const stored = await runAsync(entry.disk.readUpTo(entry.fd, DIGEST_BYTES, end));
  if (head === undefined || !checksum.digest().equals(stored)) throw damaged(entry, 'its checksum does not match');
  if (head.readUInt32BE(LAYOUT_AT) !== LAYOUT) return undefined;
  if (head.length < HEADER_BYTES) throw damaged(entry, 'it is cut off');
  return {
    keyDigest: head.subarray(KEY_AT, KEY_AT + DIGEST_BYTES),
    versionDigest: head.subarray(VERSION_AT, VERSION_AT + DIGEST_BYTES),
    storedAt: head.readDoubleBE(STORED_AT),
    expiresAt: head.readDoubleBE(EXPIRES_AT),
  };
}

/** When the entry in this file expires, by its header alone, or undefined if that cannot be told. */
export function* readExpiry({ disk, fd }: OpenEntry): Steps<number | undefined> {
  const head = yield* disk.readUpTo(fd, HEADER_BYTES, 0);
  const isKnown = head.length === HEADER_BYTES && head.readUInt32BE(LAYOUT_AT) === LAYOUT;
  return isKnown ? head.readDoubleBE(EXPIRES_AT) : undefined;
}

/** The document in a verified entry, which may be gzip. */
export function documentBytes(entry: OpenEntry): AsyncGenerator<Buffer, void> {
  return bytesBetween(entry, HEADER_BYTES, entry.size - DIGEST_BYTES);
}

/** The error for an entry that is not as it was written. */
export function damaged({ path }: OpenEntry, problem: string): JsonIoError {
  return new JsonIoError('DAMAGED_ENTRY', escapeInvisible(`the cache entry ${path} is damaged: ${problem}`));
}

async function* bytesBetween(entry: OpenEntry, start: number, end: number): AsyncGenerator<Buffer, void> {
  for (let position = start; position < end; position += READ_BYTES) {
    const length = Math.min(READ_BYTES, end - position);
    const bytes = await runAsync(entry.disk.readUpTo(entry.fd, length, position));
    if (bytes.length < length) throw damaged(entry, 'it is cut off');
    yield bytes;
  }
}
