// Electron's main process is either the standalone app or the plug-in's editor. Only the chosen one's code runs.
if (process.argv.includes('--editor')) void import('./editor/index.js');
else void import('./app/index.js');
