<?xml version="1.0" encoding="UTF-8"?>
<Server port="-1">
  <Listener className="org.apache.catalina.core.JreMemoryLeakPreventionListener"/>
  <Service name="Catalina">
    <Connector address="127.0.0.1" port="${demo.port}" protocol="HTTP/1.1" maxThreads="20"/>
    <Engine name="Catalina" defaultHost="localhost">
      <Host name="localhost" appBase="webapps" autoDeploy="false">
        <!-- What the project's build writes comes before the files that were shipped. -->
        <Context path="/occ" docBase="${demo.shop}">
          <Resources>
            <PreResources className="org.apache.catalina.webresources.DirResourceSet"
                          base="${demo.project}/target/ant/classes" webAppMount="/WEB-INF/classes"/>
            <PreResources className="org.apache.catalina.webresources.DirResourceSet"
                          base="${demo.project}/web/dist" webAppMount="/"/>
          </Resources>
        </Context>
      </Host>
    </Engine>
  </Service>
</Server>
