// Formats that only provide keys, and say which records a merge may take from both sides (`independent`). They ignore
// no differences, so they need no preset.
import type { DocumentFormat } from './format';

/** NuGet's packages.config lists each package by its id: https://learn.microsoft.com/nuget/reference/packages-config */
const packagesConfig: DocumentFormat = {
  root: /^packages$/,
  namespace: /^$/,
  evidence: '/packages/package[@id][@version]',
  keys: { '/packages/package': '@id' },
  independent: ['/packages/package'],
  rules: { caselessNames: true },
};

/**
 * .NET's app.config and web.config. Settings are looked up by name (`SettingElementCollection` in
 * System.Configuration). In appSettings, a `clear` or `remove` acts on the `add`s before it, so `clear` and `remove`
 * are not independent. See https://learn.microsoft.com/dotnet/framework/configure-apps/file-schema/appsettings
 */
const SETTINGS = '/configuration/userSettings/*/setting | /configuration/applicationSettings/*/setting';
const appConfig: DocumentFormat = {
  root: /^configuration$/,
  namespace: /^$/,
  evidence: '/configuration[userSettings or applicationSettings or appSettings]',
  keys: { [SETTINGS]: '@name', '/configuration/appSettings/add': '@key' },
  independent: [SETTINGS, '/configuration/appSettings/add'],
  rules: {},
};

/** Visual Studio's Settings.settings, from which it writes those settings of app.config. */
const settingsFile: DocumentFormat = {
  root: /^SettingsFile$/,
  namespace: /^http:\/\/schemas\.microsoft\.com\/VisualStudio\/2004\/01\/settings$/,
  keys: { '/SettingsFile/Settings/Setting': '@Name' },
  independent: ['/SettingsFile/Settings/Setting'],
  rules: {},
};

/** Qt's .qrc. A program finds a file by its alias, or else by its path: https://doc.qt.io/qt-6.7/resources.html */
const qtResources: DocumentFormat = {
  root: /^RCC$/,
  namespace: /^$/,
  keys: { '/RCC/qresource/file': '.', '/RCC/qresource/file[@alias]': '@alias' },
  independent: ['/RCC/qresource/file'],
  rules: {},
};

export const WITHOUT_PRESET: readonly DocumentFormat[] = [packagesConfig, appConfig, settingsFile, qtResources];
