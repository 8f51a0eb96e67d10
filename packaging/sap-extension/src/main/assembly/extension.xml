<?xml version="1.0" encoding="UTF-8"?>
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>extension</id>
  <formats>
    <format>zip</format>
  </formats>
  <baseDirectory>catbell</baseDirectory>
  <fileSets>
    <fileSet>
      <directory>src/main/extension</directory>
      <outputDirectory>.</outputDirectory>
    </fileSet>
  </fileSets>
  <dependencySets>
    <dependencySet>
      <outputDirectory>lib</outputDirectory>
      <!-- Without a version, so that unpacking a newer zip replaces the jars. -->
      <outputFileNameMapping>${artifact.artifactId}.jar</outputFileNameMapping>
      <useProjectArtifact>false</useProjectArtifact>
      <useTransitiveDependencies>false</useTransitiveDependencies>
      <includes>
        <include>dev.catbell:catbell-listener</include>
        <include>dev.catbell:catbell-relay</include>
      </includes>
    </dependencySet>
  </dependencySets>
</assembly>
