// Runs the command inside the test's own process, which is much quicker than starting one.
import { Readable, Writable } from 'node:stream';

function collector() {
  const chunks = [];
  const stream = new Writable({ write: (chunk, _, done) => (chunks.push(chunk), done()) });
  return { stream, text: () => Buffer.concat(chunks).toString() };
}

/** Takes and gives what spawnSync does. `argv` is Node, the script and the arguments. One call must end before the next. */
export async function runInProcess(argv, { cwd, env = process.env, input = '' }) {
  // Many suites have a folder but never run the command.
  const { run } = jest.requireActual('../../cli/run');
  const [stdout, stderr] = [collector(), collector()];
  const stdin = Readable.from([Buffer.from(input)]);
  const standIns = { argv, env, stdin, stdout: stdout.stream, stderr: stderr.stream };
  const originals = Object.keys(standIns).map((name) => [name, Object.getOwnPropertyDescriptor(process, name)]);
  const home = process.cwd();
  process.chdir(cwd);
  for (const [name, value] of Object.entries(standIns)) Object.defineProperty(process, name, { value });
  try {
    return { status: await run(argv.slice(2)), stdout: stdout.text(), stderr: stderr.text() };
  } finally {
    Object.defineProperties(process, Object.fromEntries(originals));
    process.chdir(home);
  }
}

/** Like `map`, but waits for each call before it makes the next. */
export async function mapInTurn(items, call) {
  const results = [];
  for (const item of items) results.push(await call(item));
  return results;
}
