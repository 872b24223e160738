import { afterEach, expect, it, vi } from 'vitest';

afterEach(() => vi.unstubAllGlobals());

it('the library loads and writes without TextEncoder and TextDecoder', async () => {
  vi.stubGlobal('TextEncoder', undefined);
  vi.stubGlobal('TextDecoder', undefined);
  vi.resetModules();
  const { toJson } = await import('json-io-ts');
  const text = '\ufeffé中😀\ud800%41"'.repeat(2000);
  const rows = Array.from({ length: 20 }, () => ({ 'clé😀': text }));
  expect(toJson([new Set(), rows])).toBe(`[{"@type":"Set","@items":[]},${JSON.stringify(rows)}]`);
});
