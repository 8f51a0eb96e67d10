<?xml version="1.0" encoding="UTF-8"?>
<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="3.1" metadata-complete="true">
  <listener>
    <listener-class>com.shop.MissingListener</listener-class>
  </listener>
</web-app>
