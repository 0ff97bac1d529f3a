/** Whether this process may start another, or a thread. Under `node --permission` it may not, unless told so. */
export const mayStart = (what: 'child' | 'worker'): boolean => process.permission?.has(what) ?? true;
