<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE p:patch SYSTEM "unread.dtd">
<p:patch xmlns:p="urn:ietf:rfc:7351" xmlns:x="urn:xmldiff:rfc5261" x:version="3" x:allowUndeclared="yes">
  <p:replace sel="url/video:title/text()[1]" xmlns:video="urn:xmldiff:undeclared:video">&product; two</p:replace>
  <p:add sel="url/video:title" pos="after" xmlns:image="urn:xmldiff:undeclared:image" xmlns:video="urn:xmldiff:undeclared:video">
  <image:loc k="&host;"/></p:add>
</p:patch>
