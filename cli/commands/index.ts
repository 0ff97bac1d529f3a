import { canon } from './canon';
import { git } from './git';
import { hash } from './hash';
import { learn } from './learn';
import { merge } from './merge';
import { page } from './page';
import { patch } from './patch';
import { resolve } from './resolve';
import { validate } from './validate';
import { verify } from './verify';
import { completion } from '../completion';

/** The commands that have a name. Without one, xmldiff runs `diff`. */
export const COMMANDS = new Map(
  Object.entries({ patch, canon, hash, verify, learn, validate, merge, resolve, git, page, completion }),
);
