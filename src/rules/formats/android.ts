// Android's resources and manifests. A resource is looked up by type, name and product. A <public> without an id gets
// the previous one's id plus one, and a string that contains a span (markup such as `<b>`) is not trimmed. A comment
// documents the next resource, and a comment with @deprecated or @hide changes the generated code. See
// ResourceParser.cpp and ResourceTable.cpp under tools/aapt and tools/aapt2 in
// https://github.com/aosp-mirror/platform_frameworks_base
import type { DocumentFormat } from './format';

export const android: DocumentFormat = {
  root: /^(resources|manifest)$/,
  namespace: /^$/,
  evidence: "/resources/*[@name] | /manifest[@xmlns:*='http://schemas.android.com/apk/res/android']",
  keys: {
    '/resources/*': '@name,@product',
    '/resources/item | /resources/public': '@name,@type,@product',
    '/resources/style/item | /resources/declare-styleable/attr | /manifest//*[@name]': '@name',
    '/resources/plurals/item': '@quantity',
  },
  independent: [
    '/resources/*[@name][not(self::public)] | /resources/plurals/item | /resources/style/item',
    '/resources/declare-styleable/attr',
    '/manifest/*[@name] | /manifest/application/*[@name][not(self::activity-alias)]',
  ],
  rules: {
    dictionaries: ['/resources[not(public[not(@id)] or public-padding)] | /resources/plurals'],
    commented: ['/resources | /resources/plurals'],
    defines: {
      '/resources/*[@name]': 'local-name(),@type,@name,@product',
      // <item type="string"> is another way to write <string>.
      '/resources/*[@name][not(@type)]': 'local-name(),@name,@product',
      '/resources/item[@name][@type]': '@type,@name,@product',
      '/resources/plurals/item': '@quantity',
    },
    // Android trims a string unless it contains markup such as `<b>`. A single xliff:g does not count as such markup,
    // so the path leaves those strings out.
    inline: ['/resources//*[self::string or self::item][*[not(self::g)] or *[2] or g/*]'],
  },
};
