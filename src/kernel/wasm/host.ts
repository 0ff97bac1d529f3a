// The AssemblyScript version of ../host.ts. These functions are the imports of the WebAssembly module.

export declare namespace host {
  function fail(fault: i32, at: i32, name: i32, since: i32): void;
  function checkReference(start: i32, end: i32, code: i32, inAttribute: bool): void;
  function addName(start: i32, end: i32): i32;
  function prefixOf(name: i32, declared: bool): i32;
  function undeclaredNamespace(name: i32, at: i32): i32;
  function resolve(name: i32, uri: i32): i32;
  function expandedName(nameId: i32): i32;
  function entityName(start: i32, end: i32): i32;
  function namespaceOf(name: i32, start: i32, valueStart: i32, valueEnd: i32): i32;
  function spaceFlag(valueStart: i32, valueEnd: i32, inherited: i32): i32;
  function instructionName(start: i32, nameEnd: i32, isSeparate: bool): i32;
  function doctypeEnd(start: i32): i32;
  function measure(node: i32, length: i32, reach: i32): void;
  function farParent(node: i32, parent: i32): void;
}
