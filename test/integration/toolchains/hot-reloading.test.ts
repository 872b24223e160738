import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { toJson, toObjects } from 'json-io-ts';
import { createServer, createServerModuleRunner } from 'vite';
import { expect, it, onTestFinished } from 'vitest';
import { here } from '../support.js';

const money = (edition) => `
  import { registerClass } from 'json-io-ts';
  export class Money { cents = 1; get edition() { return ${edition}; } }
  registerClass(Money, { replace: true });`;

const cart = `
  import { arrayOf, registerClass } from 'json-io-ts';
  import { Money } from './money.js';
  export class Cart { total = new Money(); coins = [this.total, new Money()]; }
  registerClass(Cart, { replace: true, fields: () => ({ total: Money, coins: arrayOf(Money) }) });
  import.meta.hot.accept();`;

it("keeps old and new instances usable through Vite's hot module replacement", async () => {
  // Inside this folder, so that the modules find the package.
  const root = mkdtempSync(here('toolchains/hot-'));
  onTestFinished(() => rmSync(root, { recursive: true }));
  writeFileSync(join(root, 'money.js'), money(1));
  writeFileSync(join(root, 'cart.js'), cart);
  const server = await createServer({
    root,
    configFile: false,
    logLevel: 'silent',
    cacheDir: join(root, 'cache'),
    server: { middlewareMode: true, ws: false, watch: null },
  });
  onTestFinished(() => server.close());
  const runner = createServerModuleRunner(server.environments.ssr, {
    hmr: { logger: false },
    sourcemapInterceptor: false,
  });
  const newCart = async () => new (await runner.import('/cart.js')).Cart();
  const old = await newCart();
  const json = toJson(old);

  writeFileSync(join(root, 'money.js'), money(2));
  server.watcher.emit('change', join(root, 'money.js'));
  await expect.poll(async () => (await newCart()).total.edition, { timeout: 30_000 }).toBe(2);

  const fresh = await newCart();
  const mixed = [
    old,
    Object.assign(await newCart(), old),
    Object.assign(Object.create(Object.getPrototypeOf(old)), fresh),
  ];
  for (const each of [fresh, ...mixed]) {
    const copy = toObjects(toJson(each));
    expect([copy.constructor, copy.total.edition, copy.coins[1].edition]).toEqual([fresh.constructor, 2, 2]);
    expect(copy.coins[0]).toBe(copy.total);
    expect(toJson(copy)).toBe(json);
  }
});
