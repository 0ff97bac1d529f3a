// Compiling the command takes longer than a small diff. From 22.1 on, Node can keep what it has compiled, but only for
// files that are loaded afterwards. So this entry file only turns the cache on, and then loads the command.
import Module, { createRequire } from 'node:module';

(Module as { enableCompileCache?(): unknown }).enableCompileCache?.();
createRequire(__filename)('./command.js');
