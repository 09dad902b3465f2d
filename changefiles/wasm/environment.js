// Emscripten would make up an environment; the settings and search paths are in the real one.
// It stores one byte for each character, so we hand it the bytes of UTF-8.
Module.preRun = [() => {
  const bytes = (text) => Buffer.from(text).toString('latin1');
  for (const [name, value] of Object.entries(process.env)) ENV[bytes(name)] = bytes(value);
}];

// The thread's own console leads nowhere (see thread.js).
Module.printErr = (text) => require('fs').writeSync(2, `${text}\n`);
