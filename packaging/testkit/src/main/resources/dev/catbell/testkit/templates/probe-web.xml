<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1" metadata-complete="true">
  <absolute-ordering/>
  <servlet>
    <servlet-name>probe</servlet-name>
    <servlet-class>dev.catbell.testkit.webapps.probe.@API@Servlet</servlet-class>
    <init-param>
      <param-name>probe</param-name>
      <param-value>dev.catbell.testkit.webapps.@PROBE@</param-value>
    </init-param>
    <load-on-startup>1</load-on-startup>
  </servlet>
  <servlet-mapping>
    <servlet-name>probe</servlet-name>
    <url-pattern>/*</url-pattern>
  </servlet-mapping>
</web-app>
