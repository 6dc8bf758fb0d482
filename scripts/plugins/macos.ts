// What makes a folder a bundle on macOS.
import manifest from '../../package.json';

/** By file name, under Contents. */
export function bundleFiles(format: string): Record<string, string> {
  const facts = {
    CFBundleExecutable: 'Smolder',
    CFBundleIdentifier: `app.smolder.${format}`,
    CFBundleName: 'Smolder',
    CFBundlePackageType: 'BNDL',
    CFBundleShortVersionString: manifest.version,
    CFBundleVersion: manifest.version,
  };
  const entries = Object.entries(facts).map(
    ([key, value]) => `  <key>${key}</key><string>${value}</string>\n`,
  );
  return {
    'Info.plist': `<?xml version="1.0" encoding="UTF-8"?>\n<plist version="1.0"><dict>\n${entries.join('')}</dict></plist>\n`,
    PkgInfo: 'BNDL????',
  };
}
