import { base64 } from './base64';
import { caseless } from './caseless';
import { css } from './css';
import { json } from './json';
import { numbers } from './numbers';
import { qname } from './qname';
import { boolean, dateTime, number, prose, tokens, xml } from './simple';
import { svgPath } from './svg-path';
import { svgLengths, svgNumbers, svgTransform } from './svg-values';
import type { TypeDefinition } from './type';

/** The types of the option `as`. */
export const TYPES = {
  number,
  boolean,
  dateTime,
  qname,
  tokens,
  xml,
  numbers,
  svgPath,
  svgLengths,
  svgNumbers,
  svgTransform,
  prose,
  caseless,
  base64,
  css,
  json,
} satisfies Record<string, TypeDefinition>;

export type ValueType = keyof typeof TYPES;
export const VALUE_TYPES = Object.keys(TYPES) as ValueType[];
