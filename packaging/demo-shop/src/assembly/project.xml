<?xml version="1.0" encoding="UTF-8"?>
<!-- The shop's sources, which the demo unpacks for people to try the Build screen on. -->
<assembly xmlns="http://maven.apache.org/ASSEMBLY/2.2.0">
  <id>project</id>
  <formats>
    <format>zip</format>
  </formats>
  <includeBaseDirectory>false</includeBaseDirectory>
  <fileSets>
    <fileSet>
      <directory>${project.basedir}</directory>
      <outputDirectory/>
      <includes>
        <include>build.xml</include>
        <include>src/main/**</include>
        <include>web/**</include>
      </includes>
      <excludes>
        <exclude>web/dist/**</exclude>
        <exclude>web/node_modules/**</exclude>
      </excludes>
    </fileSet>
  </fileSets>
</assembly>
