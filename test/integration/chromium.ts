import { chromium } from 'playwright-core';
import { run } from './support.js';

const OFFLINE = [
  '--disable-gpu',
  '--disable-quic',
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
];

/** Opens a page in Chromium, and gives the JSON that its script puts in an `output` element. */
export async function outputOfPage(url) {
  const executablePath = process.env.CHROMIUM ?? (await run('which', ['chromium'])).trim();
  const browser = await chromium.launch({ executablePath, args: OFFLINE });
  try {
    const page = await browser.newPage();
    const failure = new Promise((_, reject) => page.on('pageerror', reject));
    return JSON.parse(await Promise.race([page.goto(url).then(() => page.textContent('output')), failure]));
  } finally {
    await browser.close();
  }
}
