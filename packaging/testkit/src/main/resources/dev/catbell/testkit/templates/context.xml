<?xml version="1.0" encoding="UTF-8"?>
<Context>
  <!-- A file that a test edits is seen at once. -->
  <Resources cacheTtl="0"/>
  <!-- No test webapp has tag libraries, and looking for them takes most of a start. -->
  <JarScanner scanClassPath="false">
    <JarScanFilter defaultTldScan="false"/>
  </JarScanner>
</Context>
