<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catbell</groupId>
    <artifactId>catbell-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catbell-api</artifactId>
  <description>The contract: MXBean interfaces and their records. JDK only.</description>

  <properties>
    <module.name>dev.catbell.api</module.name>
  </properties>
</project>
