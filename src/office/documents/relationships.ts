// The links between the parts of Office Open XML (ECMA-376 part 2). A part refers to another by an id, and its `.rels`
// part says what the id points to.
//
//   word/document.xml             <a:blip r:embed="rId7"/>
//   word/_rels/document.xml.rels  <Relationship Id="rId7" Type="…/image" Target="media/image1.png"/>
import { cached } from '../../util/collections';
import { Kind } from '../../xml/tree';
import type { Package } from '../package';
import { inWords, quotedIfNeeded } from './describe';
import { NamedTree } from './names';

export interface Relationship {
  /** The type's URI, without the prefix that the standard types share: `image`, `worksheet`. */
  readonly type: string;
  /** The name of the target part. An external target is kept as it is written. */
  readonly target: string;
  /** The type as a view shows it, followed by the mode if that is not internal: `image`, `hyperlink external`. */
  readonly kind: string;
}

const STANDARD_TYPE =
  /^http:\/\/(schemas\.openxmlformats\.org\/officeDocument\/2006|purl\.oclc\.org\/ooxml\/officeDocument)\/relationships\//;

/** The part that a `.rels` part belongs to, or '' for the package's own `.rels`. Undefined if `part` is no `.rels`. */
export function sourceOf(part: string): string | undefined {
  const [, folder, name] = /^(.*\/|)_rels\/([^/]*)\.rels$/.exec(part) ?? [];
  return name === undefined ? undefined : folder + name;
}

export const relationshipsPartOf = (source: string): string => source.replace(/[^/]*$/, '_rels/$&.rels');

function resolved(source: string, target: string): string {
  const steps = target.startsWith('/') ? [] : source.split('/').slice(0, -1);
  for (const step of target.replace(/^\//, '').split('/')) {
    if (step === '..' && steps.length > 0) steps.pop();
    else if (step !== '.') steps.push(step);
  }
  return steps.join('/');
}

export const isRelationshipId = (name: string): boolean => name.startsWith('r:') || name === 'o:relid';

/** The relationship ids that occur in a part's attributes. */
interface Mentions {
  /** The ids in attributes that are meant for them, such as `r:embed`. */
  readonly references: Set<string>;
  /** The ids in any other attribute, where they may or may not be references. */
  readonly others: Set<string>;
}

export class Relationships {
  private readonly bySource = new Map<string, Map<string, Relationship>>();
  private readonly mentions = new Map<string, Mentions>();
  private byLowerCase?: Map<string, string>;

  constructor(private readonly container: Package) {}

  /** The name under which the package stores a part, since part names are case-insensitive. Defaults to `name`. */
  partNamed(name: string): string {
    const { parts } = this.container;
    if (parts.has(name)) return name;
    this.byLowerCase ??= new Map([...parts.keys()].map((each) => [each.toLowerCase(), each]));
    return this.byLowerCase.get(name.toLowerCase()) ?? name;
  }

  /** A part's relationships by id. A duplicate id is left out, so that it is compared as it is written. */
  of(source: string): ReadonlyMap<string, Relationship> {
    return cached(this.bySource, source, () => {
      const [found, doubles] = [new Map<string, Relationship>(), [] as string[]];
      const tree = this.container.parts.get(relationshipsPartOf(source))?.tree;
      const named = tree && new NamedTree(tree);
      for (const element of named?.select('rel:Relationship') ?? []) {
        const [id = '', fullType = '', written = '', mode = 'Internal'] = ['Id', 'Type', 'Target', 'TargetMode'].map(
          (name) => named!.value(element, name),
        );
        const isInternal = mode === 'Internal';
        const target = isInternal ? this.partNamed(resolved(source, written)) : written;
        const type = fullType.replace(STANDARD_TYPE, '');
        const kind = inWords(quotedIfNeeded(type), isInternal ? '' : quotedIfNeeded(mode.toLowerCase()));
        if (found.has(id)) doubles.push(id);
        found.set(id, { type, target, kind });
      }
      for (const id of doubles) found.delete(id);
      return found;
    });
  }

  linksToParts(source: string): Relationship[] {
    return [...this.of(source).values()].filter(({ target }) => this.container.parts.has(target));
  }

  /** The targets of a part's relationships, or only of those of the given type. */
  targets(source: string, type?: string): string[] {
    return [...this.of(source).values()].flatMap((each) => (!type || each.type === type ? each.target : []));
  }

  /** The relationship ids that a part mentions. If we cannot search the part as XML, all its ids go in `others`. */
  mentionedIn(source: string): Mentions {
    return cached(this.mentions, source, () => {
      const [ids, part] = [this.of(source), this.container.parts.get(source)];
      const tree = ids.size > 0 ? part?.tree : undefined;
      if (!tree || tree.doctype) return { references: new Set<string>(), others: new Set(part && ids.keys()) };
      const [named, references, others] = [new NamedTree(tree), new Set<string>(), new Set<string>()];
      for (let node = 1; node < tree.size; node = named.name(node) === 'x:sheetData' ? tree.after(node) : node + 1) {
        if (tree.kind(node) === Kind.Attribute && ids.has(tree.value(node)))
          (isRelationshipId(named.name(node)) ? references : others).add(tree.value(node));
      }
      return { references, others };
    });
  }
}
