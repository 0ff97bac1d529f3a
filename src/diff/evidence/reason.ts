/**
 * Why two nodes are taken for one node, or why a node is taken to be gone.
 *
 * - `given key`: the key that the user or the format names. `key`: one that was found in the data.
 * - `content`: all or most of what is in it, and no sibling could be mistaken for it.
 * - `name`: no sibling has its name.
 * - `guess`: only its place or some likeness.
 */
export type Reason = 'given key' | 'key' | 'content' | 'name' | 'guess';
