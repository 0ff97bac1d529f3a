// The entry xmldiff/extras. It is apart so that a page loads these packages only if it asks for them.
import * as xmldom from '@xmldom/xmldom';
import chalk from 'chalk';
import { decodeHTMLStrict } from 'entities/decode';
import xpath from 'xpath';
import * as office from '../office/diff';
import { provideOffice } from '../office/on-demand.web';
import { extras } from '../platform/web/index';

Object.assign(extras, { chalk, entities: { decodeHTMLStrict }, xmldom, xpath });
provideOffice(office);

// Without an export, esbuild takes this for CommonJS and wraps all that it imports, which no page could then leave out.
export {};
