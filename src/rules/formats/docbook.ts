// DocBook 4 and 5. The reference names the verbatim environments, whose whitespace is significant: see
// literallayout.html and its neighbours in https://tdg.docbook.org/tdg/4.5/
import { anywhere, hasName, type DocumentFormat } from './format';

const RUNNING_TEXT = 'para simpara title subtitle titleabbrev bridgehead term entry td th refpurpose attribution';
const LISTINGS = 'programlisting screen literallayout';
const DISPLAYS = `itemizedlist orderedlist variablelist varlistentry listitem procedure step blockquote
  note tip warning caution important example informalexample figure informalfigure table informaltable`;

/** Elements that only change the font of their text or make it a link. Others, such as `quote`, add characters. */
const PHRASES = `abbrev acronym application citetitle classname code command computeroutput constant database emphasis envar
  errorcode errorname exceptionname filename firstname firstterm foreignphrase function glossterm guibutton guiicon guilabel
  guimenu guimenuitem guisubmenu hardware interfacename keycap link literal markup methodname olink option orgname package
  parameter phrase productname prompt property replaceable returnvalue structfield structname subscript superscript surname
  symbol systemitem token type ulink uri userinput varname wordasword primary secondary tertiary see seealso`;
const BOXES = 'footnote indexterm remark inlinemediaobject mediaobject imageobject textobject';

export const docbook: DocumentFormat = {
  root: /^(set|book|part|article|chapter|appendix|preface|section|sect[1-5]|reference|refentry|glossary|topic)$/,
  namespace: /^(http:\/\/docbook\.org\/ns\/docbook)?$/,
  evidence: /^(sim)?para$/,
  keys: {},
  independent: [],
  rules: {
    as: { [anywhere(RUNNING_TEXT)]: 'prose' },
    blocks: [anywhere(`${RUNNING_TEXT} ${LISTINGS} ${DISPLAYS}`)],
    phrases: [`//*[${hasName(PHRASES)}]`],
    boxes: [anywhere(BOXES)],
    verbatim: [anywhere(`${LISTINGS} synopsis address funcsynopsisinfo classsynopsisinfo`)],
  },
};
