import { squeeze } from '../../util/text';
import type { TypeDefinition } from './type';

/**
 * Matches either a reference to an unread entity, whose name is case-sensitive, or a run of text to case-fold. The
 * dotless ı is left out, because folding would turn it into i.
 */
const STRETCH = /(\0[^;]*;)|[^\0ı]+/g;

/** Going through upper case makes ß, ẞ and SS equal, and likewise σ and ς. */
const folded = (text: string): string => text.toLowerCase().toUpperCase().toLowerCase();

export const caseless: TypeDefinition = {
  spell(text, { settings }) {
    const value = settings.ignoreWhitespace ? squeeze(text) : text;
    return value.replace(STRETCH, (stretch, reference) => reference ?? folded(stretch));
  },
};
