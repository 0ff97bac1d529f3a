// Compiles src/kernel to WebAssembly, with the files of its wasm/ folder in place of their namesakes.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import asc from 'assemblyscript/asc';
import binaryen from 'assemblyscript/binaryen';

const FOLDER = 'src/kernel';
/** In expressions. */
const LARGEST_INLINED = 160;

function readFile(name) {
  const path = [join(FOLDER, 'wasm', name), join(FOLDER, name)].find(existsSync);
  return path ? readFileSync(path, 'utf8') : null;
}

export async function buildKernel(outFile) {
  let compiled;
  const flags = ['--runtime', 'stub', '--enable', 'simd', '--uncheckedBehavior', 'always', '--use', 'abort='];
  const { error } = await asc.main(['index.ts', ...flags, '--noAssert', '--outFile', 'out'], {
    readFile,
    writeFile: (_, bytes) => (compiled = bytes),
    stderr: process.stderr,
  });
  if (error) throw error;

  // Node 20 inlines nothing in WebAssembly, and the compiler far too little for code that is made of small functions.
  const module = binaryen.readBinary(compiled);
  const { SIMD128, BulkMemory, BulkMemoryOpt, SignExt, NontrappingFPToInt } = binaryen.Features;
  module.setFeatures(SIMD128 | BulkMemory | BulkMemoryOpt | SignExt | NontrappingFPToInt);
  binaryen.setOptimizeLevel(3);
  binaryen.setShrinkLevel(0);
  // A rare path has one caller too, and inside it would make that too large to be inlined in turn.
  binaryen.setOneCallerInlineMaxSize(0);
  binaryen.setAllowInliningFunctionsWithLoops(true);
  binaryen.setFlexibleInlineMaxSize(LARGEST_INLINED);
  binaryen.setAlwaysInlineMaxSize(LARGEST_INLINED);
  for (let round = 0; round < 2; round++) module.optimize();
  writeFileSync(outFile, module.emitBinary());
}
