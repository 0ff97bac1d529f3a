// The matcher's thresholds, each with its reason. Likeness is the share of their words that two nodes have in common,
// from 0 to 1. Limits that only bound the running time are defined beside their loops instead.

/** Two siblings of the same name that share half their words are taken to be the same node. */
export const CLEARLY_ALIKE = 0.5;
/** Two nodes in the same place need to share only a quarter of their words, since the place is evidence too. */
export const SOMEWHAT_ALIKE = 0.25;
/** Nodes with different keys or names must be more alike than this, so that sharing one field of two is not enough. */
export const ALIKE_DESPITE_DIFFERENCE = 0.6;
/** A node that has left its place is recognized only if most of its content is still there. */
export const MOSTLY_ALIKE = 0.7;
/** Text that was wrapped in an element is often laid out anew, but it keeps nearly all its words. */
export const SAME_TEXT = 0.9;
/** The score of a pair that has nothing in common, but reads better as one change than as two. */
export const BARELY_ALIKE = 0.01;
/**
 * A counter key only numbers the records, as `n="3"` does. A record is paired with one that has another number only if
 * their likeness exceeds, by this much, its likeness to the record that now has its own number.
 */
export const BETTER_THAN_COUNTER = 0.2;

/** Nodes with fewer values are alike by chance, so they are not followed to another parent or through a rename. */
export const VALUES_TO_FOLLOW = 3;
/** An element with this many values is a section, and its content says more about it than any key. */
export const VALUES_OF_A_SECTION = 20;
/** If both sides add an equal node with fewer values than this, such as `<br/>`, both copies may be wanted. */
export const VALUES_OF_A_RECORD = 2;
/** A subtree of up to this many nodes counts as a field. Other records may well hold an equal one. */
export const NODES_OF_A_FIELD = 6;

/**
 * How many rare words, and what share of them, two records with different keys must have in common to be the same
 * record. A format's key is trusted more, so it takes more to outweigh it.
 */
export const TO_OUTWEIGH_LEARNED_KEY = { words: 1, share: 0.3 };
export const TO_OUTWEIGH_FORMAT_KEY = { words: 4, share: 0.5 };
/** In a shorter list, a field may be unique by chance, and be taken for the key. */
export const RECORDS_TO_TRUST_KEY = 8;
/**
 * At least this many records must reappear under another number to count as renumbered. Fewer may just have swapped
 * their content.
 */
export const RECORDS_TO_SEE_RENUMBERING = 3;
/** Two names count as variants of one name if at most this share of their letters differs. */
export const LETTERS_THAT_MAY_DIFFER = 1 / 3;

/**
 * In a long list with few changes, a node with more identical copies than this is paired only with a copy that is at
 * most `NEAR` siblings away.
 */
export const MOST_TWINS = 16;
/** A list has few changes if they are no more than this share of it. */
export const FEW_CHANGES = 0.05;
/** A sibling that has many equals is taken to have moved only if it passed at most this many others. */
export const NEAR = 32;
