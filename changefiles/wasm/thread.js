// WebAssembly's calls use Node's stack, and only a new thread can have more than a megabyte of it.
// So the script starts itself again in one. The program uses the standard streams directly.
if (require('worker_threads').isMainThread) {
  const { Worker } = require('worker_threads');
  const options = {
    argv: process.argv.slice(2), resourceLimits: { stackSizeMb: 256 }, stdout: true, stderr: true,
  };
  new Worker(__filename, options).on('exit', (status) => { process.exitCode = status; });
  return;
}
