/** Whether this process may start a child process or a thread. Under `node --permission`, each needs its own flag. */
export const mayStart = (what: 'child' | 'worker'): boolean => process.permission?.has(what) ?? true;
