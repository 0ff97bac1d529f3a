// Modules that most runs never need. Each would add milliseconds to every start.
/* eslint-disable @typescript-eslint/no-require-imports */
export const loadZlib = (): typeof import('node:zlib') => require('node:zlib');
export const loadPicomatch = (): typeof import('picomatch') => require('picomatch');
export const loadOs = (): typeof import('node:os') => require('node:os');
export const loadThreads = (): typeof import('node:worker_threads') => require('node:worker_threads');
export const loadProcesses = (): typeof import('node:child_process') => require('node:child_process');
export const loadStreams = (): typeof import('node:stream') => require('node:stream');
export const loadTty = (): typeof import('node:tty') => require('node:tty');
export const loadV8 = (): typeof import('node:v8') => require('node:v8');
