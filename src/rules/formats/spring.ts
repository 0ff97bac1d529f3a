// Spring's bean definitions. Nearly all order counts: an autowired list has its beans in the order of their
// definitions, setters run in turn, and sets and maps keep their insertion order. See
// BeanDefinitionParserDelegate.java, ManagedProperties.java and autowired.adoc in
// https://github.com/spring-projects/spring-framework
import type { DocumentFormat } from './format';

export const spring: DocumentFormat = {
  root: /^beans$/,
  namespace: /^(http:\/\/www\.springframework\.org\/schema\/beans)?$/,
  evidence: '/beans/bean',
  keys: {
    '//bean | //property | //constructor-arg': '@name',
    '//bean[@id]': '@id',
    '//constructor-arg[@index]': '@index',
    '//entry | //prop': '@key,@key-ref',
    '//alias': '@alias',
    '//import': '@resource',
  },
  independent: ['//beans/*[@id or @name] | //bean/property | //props/prop'],
  rules: {
    dictionaries: ['//props'],
    defines: { '//props/*': '@key' },
  },
};
