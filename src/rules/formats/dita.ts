// DITA topics and maps. The DTDs fix xml:space="preserve" for pre and lines, and for what specializes them, but a DTD
// outside the file is never read. See the modules, such as softwareDomain.mod, under
// src/main/plugins/org.oasis-open.dita.v1_2 in https://github.com/dita-ot/dita-ot
import { anywhere, hasName, type DocumentFormat } from './format';

const RUNNING_TEXT = `p title navtitle shortdesc abstract li sli dt dd entry stentry note lq section example
  cmd info stepresult stepxmp choice context prereq postreq result glossterm glossdef`;
const LISTINGS = 'pre lines codeblock msgblock screen';
const DISPLAYS = 'ul ol sl dl dlentry fig table simpletable';

/** Elements that only change the font of their text or make it a link. Others, such as `q`, add characters. */
const PHRASES = `apiname b cite cmdname codeph em filepath i keyword line-through msgnum msgph option overline parmname ph
  strong sub sup systemoutput term tt u uicontrol userinput varname wintitle xref`;
const BOXES = 'fn indexterm draft-comment required-cleanup image alt';

export const dita: DocumentFormat = {
  root: /^(dita|topic|concept|task|reference|troubleshooting|glossentry|map|bookmap)$/,
  namespace: /^$/,
  evidence: '/*[@id]/title | /glossentry/glossterm | /dita/*/title | /map//topicref | /bookmap',
  keys: {},
  independent: [],
  rules: {
    as: { [anywhere(RUNNING_TEXT)]: 'prose' },
    blocks: [anywhere(`${RUNNING_TEXT} ${LISTINGS} ${DISPLAYS}`)],
    phrases: [`//*[${hasName(PHRASES)}]`],
    boxes: [anywhere(BOXES)],
    verbatim: [`${anywhere(LISTINGS)} | //*[contains(@class, ' topic/pre ') or contains(@class, ' topic/lines ')]`],
  },
};
