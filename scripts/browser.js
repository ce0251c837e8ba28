// Finds a Chromium for the browser tests. With --install-if-missing, it installs one if there is none.
import { chromium } from '@playwright/test';
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

export function onPath(...names) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  return names.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync);
}

function findChromium() {
  const { CHROMIUM_PATH, CHROME_BIN } = process.env;
  if (CHROMIUM_PATH && !existsSync(CHROMIUM_PATH))
    throw new Error(`CHROMIUM_PATH is ${CHROMIUM_PATH}, but there is no such file.`);
  const found = onPath('chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable');
  return [CHROMIUM_PATH, CHROME_BIN, found, chromium.executablePath()].find((path) => path && existsSync(path));
}

export const launchOptions = () => ({
  executablePath: findChromium(),
  args: [
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
  ],
});

function install() {
  const run = (command, timeout) => spawnSync(command, { shell: true, stdio: 'inherit', timeout }).status === 0;
  const sudo = process.getuid?.() === 0 ? '' : 'sudo ';
  const starts = () => process.platform !== 'linux' || spawnSync(findChromium(), ['--version']).status === 0;
  if (
    run('npx playwright install --no-shell chromium', 120_000) &&
    (starts() || run('npx playwright install-deps chromium'))
  )
    return;
  if (onPath('apt-get'))
    run(
      `${sudo}apt-get update -qq; ${sudo}env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends chromium`,
    );
  else if (onPath('dnf')) run(`${sudo}dnf install -y chromium`);
  else if (onPath('apk')) run(`${sudo}apk add chromium`);
  if (!findChromium()) throw new Error('No Chromium could be installed. Install one, and set CHROMIUM_PATH to it.');
}

if (process.argv.includes('--install-if-missing') && !findChromium()) install();
