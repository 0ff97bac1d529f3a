/** The name of a value's class, such as `RegExp`. Unlike `instanceof`, this works across test runners' realms. */
export const classOf = (value: unknown): string => Object.prototype.toString.call(value).slice('[object '.length, -1);
