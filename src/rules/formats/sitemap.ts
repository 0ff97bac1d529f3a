// Sitemaps and their indexes. The protocol's FAQ and Google's guide say that the order of URLs means nothing
// (https://developers.google.com/search/docs/crawling-indexing/sitemaps/build-sitemap). In the protocol's schema,
// sitemap-v0.9.xsd, priority is a decimal and lastmod a date or a dateTime.
import type { DocumentFormat } from './format';

export const sitemap: DocumentFormat = {
  root: /^(urlset|sitemapindex)$/,
  namespace: /^https?:\/\/www\.(sitemaps\.org|google\.com)\/schemas\/sitemap\//,
  keys: { '/*/url | /*/sitemap': 'loc' },
  independent: ['/*/url | /*/sitemap'],
  rules: {
    dictionaries: ['/urlset | /sitemapindex'],
    defines: { '/*/*': 'local-name(),loc' },
    as: { '/*/url/priority': 'number', '/*/*/lastmod': 'dateTime' },
  },
};
