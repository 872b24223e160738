import { noJavaForm } from './refusals.js';

/** Java makes a URL only for these schemes. */
const SCHEME = /^(?:https?:|ftp:|file:|mailto:.|jar:(?:https?|ftp|file):.*!\/)/;
/** It goes through `java.net.URI`, which is stricter than a browser: brackets only round a host, or after the path. */
const SYNTAX = /^(?:[^/]*\/\/[^/]*)?[^[\]?#]*(?:\?[^#]*)?(?:#[^#]*)?$/;
const STRAY = /[^\w\-.~!$&'()*+,;=:@/?#[\]%]|%(?![\da-f]{2})/i;

/** Refuses a URL for which Java would reject the whole document. */
export function checkUrl(href: string): void {
  if (!SCHEME.test(href)) {
    const remedy = "Declare its text as javaType('java.net.URI', String), or write it as a string.";
    throw noJavaForm(`a URL with the scheme ${href.slice(0, href.indexOf(':') + 1)}`, remedy);
  }
  if (STRAY.test(href) || !SYNTAX.test(href)) {
    throw noJavaForm('a URL with a character that is not percent-encoded', 'Encode it, or write the URL as a string.');
  }
}
