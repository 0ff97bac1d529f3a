// .NET's resource files. If two entries have the same name, MSBuild keeps the first (ignoring case), and Windows Forms
// keeps the last. An alias applies from its <assembly> onwards. See src/Tasks/GenerateResource.cs and
// MSBuildResXReader.cs in https://github.com/dotnet/msbuild, and ResXResourceReader.cs in
// https://github.com/dotnet/winforms
import type { DocumentFormat } from './format';

export const resx: DocumentFormat = {
  root: /^root$/,
  namespace: /^$/,
  evidence: "/root/resheader[@name='resmimetype'] | /root/data[@name][value]",
  keys: { '/root/data | /root/metadata | /root/resheader': '@name', '/root/assembly': '@alias' },
  independent: ['/root/data | /root/metadata | /root/assembly'],
  rules: {
    dictionaries: ['/root[not(assembly[not(@alias)])]'],
    defines: { '/root/*[@name]': 'local-name(),@name', '/root/assembly': '@alias' },
    uses: { '/root/*/@type': ',([^,]+)' },
    caselessNames: true,
  },
};
