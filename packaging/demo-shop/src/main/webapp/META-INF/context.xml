<?xml version="1.0" encoding="UTF-8"?>
<!-- The shop has no JSP and no WebSocket. Not looking for them makes it start sooner. -->
<Context containerSciFilter="jasper|websocket">
  <JarScanner scanClassPath="false" scanManifest="false">
    <JarScanFilter defaultTldScan="false" defaultPluggabilityScan="false"/>
  </JarScanner>
</Context>
