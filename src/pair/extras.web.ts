// The entry xmldiff/extras. It is separate so that a page loads these packages only if it imports it.
import * as xmldom from '@xmldom/xmldom';
import chalk from 'chalk';
import { decodeHTMLStrict } from 'entities/decode';
import xpath from 'xpath';
import * as office from '../office/diff';
import { provideOffice } from '../office/on-demand.web';
import { extras } from '../platform/web/index';

Object.assign(extras, { chalk, entities: { decodeHTMLStrict }, xmldom, xpath });
provideOffice(office);

// Without an export, esbuild treats this file as CommonJS and wraps all its imports, which defeats tree shaking.
export {};
