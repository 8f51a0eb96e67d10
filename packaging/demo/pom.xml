<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catbell</groupId>
    <artifactId>catbell-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catbell-demo</artifactId>
  <description>Runs the demo shop on three Tomcats.</description>

  <properties>
    <module.name>dev.catbell.demo</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-client</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>
</project>
