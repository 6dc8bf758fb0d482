// On Linux, Chromium's sandbox needs either user namespaces or a helper owned by root. With neither, Electron aborts.
import { existsSync, readFileSync, realpathSync } from 'node:fs';
import { dirname, join } from 'node:path';

const ABORTS = /SUID sandbox helper|No usable sandbox|Failed to move to new namespace|FATAL.*credentials\.cc/;
const APPARMOR_SWITCH = '/proc/sys/kernel/apparmor_restrict_unprivileged_userns';
const PROFILE = '/etc/apparmor.d/smolder-electron';

const appArmorRestricts = (): boolean =>
  existsSync(APPARMOR_SWITCH) && readFileSync(APPARMOR_SWITCH, 'utf8').trim() === '1';

const forShell = (text: string): string => `'${text.replaceAll("'", `'\\''`)}'`;

/** The cause and the fix, if what Electron printed as it died is about its sandbox. */
export function explainSandboxAbort(
  printed: string,
  executable: string,
  isAppArmor = appArmorRestricts(),
): string | undefined {
  if (!ABORTS.test(printed)) return undefined;
  // AppArmor knows a program by its real path.
  const program = realpathSync(executable);
  const profile = `abi <abi/4.0>, profile smolder-electron "${program}" flags=(unconfined) { userns, }`;
  const helper = forShell(join(dirname(program), 'chrome-sandbox'));
  const advice = isAppArmor
    ? [
        'AppArmor restricts them here, as on Ubuntu from 24.04. To allow them for this Electron alone, run:',
        `  echo ${forShell(profile)} | sudo tee ${PROFILE}`,
        `  sudo apparmor_parser --replace ${PROFILE}`,
      ]
    : [
        'This system or container does not allow them. Allow them, or let the sandbox use its helper instead:',
        `  sudo chown root ${helper}`,
        `  sudo chmod 4755 ${helper}`,
      ];
  return ["the window cannot open, because Electron's sandbox needs user namespaces.", ...advice].join('\n');
}
