// Emscripten would make up an environment; the settings and search paths are in the real one.
// It stores one byte for each character, so we hand it the bytes of UTF-8.
// (Its minifier garbles `for (const [a, b] of ...)`.)
Module.preRun = [() => {
  const bytes = (text) => Buffer.from(text).toString('latin1');
  Object.keys(process.env).forEach((name) => { ENV[bytes(name)] = bytes(process.env[name]); });
}];

// The thread's own console leads nowhere (see thread.js).
Module.printErr = (text) => require('fs').writeSync(2, `${text}\n`);
