// The numbers by which the matcher judges, each with its reason. Likeness is the share of their words that two nodes have in
// common, from 0 to 1. Limits that only bound the work stand beside the loops that they bound.

/** Namesakes that share half their words are the same node, wherever they stand among their siblings. */
export const CLEARLY_ALIKE = 0.5;
/** In the same place, a quarter will do, since the place is evidence too. */
export const SOMEWHAT_ALIKE = 0.25;
/** With another key or another name, sharing one field of two must not be enough. */
export const ALIKE_DESPITE_DIFFERENCE = 0.6;
/** Without the help of its place, a node is known again only if most of it is left. */
export const MOSTLY_ALIKE = 0.7;
/** Text that was wrapped in an element is often laid out anew, but it keeps nearly all its words. */
export const SAME_TEXT = 0.9;
/** The score of a pair that has nothing in common, but reads better as one change than as two. */
export const BARELY_ALIKE = 0.01;
/** To overrule a counter, a record must be this much more like another than like the one that now has its number. */
export const BETTER_THAN_COUNTER = 0.2;

/** Nodes with fewer values are alike by chance, so they are not followed to another parent or through a rename. */
export const VALUES_TO_FOLLOW = 3;
/** An element with this many values is a section, and its content says more about it than any key. */
export const VALUES_OF_A_SECTION = 20;
/** An addition with fewer values may well be meant twice, as a `<br/>` is. */
export const VALUES_OF_A_RECORD = 2;
/** A subtree of up to this many nodes is a field, which other records may hold just the same. */
export const NODES_OF_A_FIELD = 6;

/** How many of their rare words two records with different keys must share to be one. A format is trusted more. */
export const TO_OUTWEIGH_LEARNED_KEY = { words: 1, share: 0.3 };
export const TO_OUTWEIGH_FORMAT_KEY = { words: 4, share: 0.5 };
/** In a shorter list, a field may be unique by chance, and be taken for the key. */
export const RECORDS_TO_TRUST_KEY = 8;
/** If fewer records have passed their content on to another number, they may as well have swapped it. */
export const RECORDS_TO_SEE_RENUMBERING = 3;
/** Two names are spellings of one if no more than this share of their letters differs. */
export const LETTERS_THAT_MAY_DIFFER = 1 / 3;

/** In a long list with few changes, a sibling with more equals than this is too common to be followed far. */
export const MOST_TWINS = 16;
/** A list has few changes if they are no more than this share of it. */
export const FEW_CHANGES = 0.05;
/** A common sibling is believed to have moved only past this many others. */
export const NEAR = 32;
