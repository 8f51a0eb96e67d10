<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catbell</groupId>
    <artifactId>catbell-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catbell-acceptance</artifactId>
  <description>Tests of the built product against real servers.</description>

  <properties>
    <module.name>dev.catbell.acceptance</module.name>
  </properties>

  <dependencies>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-dist</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-listener</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.tngtech.archunit</groupId>
      <artifactId>archunit</artifactId>
      <version>1.4.1</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-surefire-plugin</artifactId>
        <configuration>
          <!-- These tests spend much of their time waiting for servers. -->
          <forkCount>2</forkCount>
          <!-- They run on a Windows Java: see src/test/windows. -->
          <excludes>
            <exclude>**/acceptance/windows/*</exclude>
            <exclude>**/*$*</exclude>
          </excludes>
          <systemPropertyVariables>
            <catbell.app>${project.basedir}/../dist/target/catbell</catbell.app>
          </systemPropertyVariables>
        </configuration>
      </plugin>
    </plugins>
  </build>
</project>
