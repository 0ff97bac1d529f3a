import { reportTrouble, run } from './run';
import { supervise } from './supervisor';

process.on('uncaughtException', (error) => (process.exitCode = reportTrouble(error)));
void run(process.argv.slice(2), supervise).then((status) => (process.exitCode ??= status));
