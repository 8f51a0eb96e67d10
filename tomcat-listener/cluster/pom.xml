<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catbell</groupId>
    <artifactId>catbell-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catbell-relay</artifactId>
  <description>The optional relay between nodes, on JGroups.</description>

  <properties>
    <module.name>dev.catbell.relay</module.name>
    <shaded>dev.catbell.relay.shaded</shaded>
  </properties>

  <!-- What is optional here is bundled, so it reaches no module that depends on this one. -->
  <dependencies>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-api</artifactId>
      <version>${project.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-common</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jgroups</groupId>
      <artifactId>jgroups</artifactId>
      <version>5.5.7.Final</version>
      <optional>true</optional>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-testkit</artifactId>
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
      <artifactId>catbell-client</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm</artifactId>
      <version>9.8</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.h2database</groupId>
      <artifactId>h2</artifactId>
      <version>2.3.232</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>org.hsqldb</groupId>
      <artifactId>hsqldb</artifactId>
      <version>2.7.4</version>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-antrun-plugin</artifactId>
        <version>3.1.0</version>
        <executions>
          <execution>
            <!-- These two files name JGroups' classes, and shading does not look into them. -->
            <id>relocate-class-lists</id>
            <phase>generate-resources</phase>
            <goals>
              <goal>run</goal>
            </goals>
            <configuration>
              <target>
                <copy todir="${project.build.outputDirectory}" encoding="UTF-8">
                  <zipfileset src="${org.jgroups:jgroups:jar}" includes="jg-magic-map.xml,jg-protocol-ids.xml"/>
                  <globmapper from="*" to="catbell-*"/>
                  <filterchain>
                    <linecontains negate="true">
                      <contains value="org.jgroups.tests."/>
                    </linecontains>
                    <replacestring from="org.jgroups." to="${shaded}.jgroups."/>
                  </filterchain>
                </copy>
                <copy tofile="${project.build.outputDirectory}/META-INF/LICENSE-jgroups.txt">
                  <zipfileset src="${org.jgroups:jgroups:jar}" includes="LICENSE"/>
                </copy>
              </target>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-dependency-plugin</artifactId>
        <executions>
          <execution>
            <!-- Stands in for the JGroups that a platform brings along. -->
            <id>other-jgroups</id>
            <phase>pre-integration-test</phase>
            <goals>
              <goal>copy</goal>
            </goals>
            <configuration>
              <artifact>org.jgroups:jgroups:4.2.30.Final</artifact>
              <outputDirectory>${project.build.directory}/other</outputDirectory>
              <stripVersion>true</stripVersion>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-shade-plugin</artifactId>
        <executions>
          <execution>
            <goals>
              <goal>shade</goal>
            </goals>
            <configuration>
              <minimizeJar>true</minimizeJar>
              <relocations>
                <relocation>
                  <!-- JGroups' way into Java deserialization leads to a class that refuses. -->
                  <pattern>org.jgroups.util.ObjectInputStreamWithClassloader</pattern>
                  <shadedPattern>dev.catbell.relay.RefusingObjectInput</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jgroups</pattern>
                  <shadedPattern>${shaded}.jgroups</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>dev.catbell.common</pattern>
                  <shadedPattern>${shaded}.common</shadedPattern>
                </relocation>
                <relocation>
                  <!-- System properties, such as jgroups.bind_addr, are meant for the platform's JGroups. -->
                  <pattern>jgroups.</pattern>
                  <shadedPattern>${shaded}.jgroups.</shadedPattern>
                  <excludes>
                    <!-- Keys in its version file. -->
                    <exclude>jgroups.version</exclude>
                    <exclude>jgroups.codename</exclude>
                  </excludes>
                </relocation>
                <relocation>
                  <pattern>jg-</pattern>
                  <shadedPattern>catbell-jg-</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>JGROUPS_VERSION</pattern>
                  <shadedPattern>catbell-jg-version</shadedPattern>
                </relocation>
                <relocation>
                  <!-- JGroups would otherwise load the server's Log4j, only to see whether it is there. -->
                  <pattern>org.apache.logging.log4j</pattern>
                  <shadedPattern>${shaded}.absent.log4j</shadedPattern>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <artifact>dev.catbell:catbell-common</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- JGroups loads its classes by name, so they are kept whether they seem used or not. -->
                  <artifact>org.jgroups:jgroups</artifact>
                  <includes>
                    <include>org/jgroups/**</include>
                    <include>jg-messages.properties</include>
                    <include>JGROUPS_VERSION.properties</include>
                  </includes>
                  <excludes>
                    <exclude>org/jgroups/demos/**</exclude>
                    <exclude>org/jgroups/tests/**</exclude>
                    <exclude>org/jgroups/blocks/ReplicatedHashMap*</exclude>
                    <exclude>org/jgroups/util/Base64*</exclude>
                    <exclude>org/jgroups/util/ObjectInputStreamWithClassloader*</exclude>
                  </excludes>
                </filter>
              </filters>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <configuration>
          <argLine>${test.jvm.options}</argLine>
          <classpathDependencyExcludes>org.jgroups:jgroups</classpathDependencyExcludes>
          <systemPropertyVariables>
            <other.jgroups>${project.build.directory}/other/jgroups.jar</other.jgroups>
          </systemPropertyVariables>
          <properties>
            <!-- These tests mostly wait for failure detection and merging. -->
            <configurationParameters>
              jqwik.database =
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.mode.default = concurrent
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = 16
            </configurationParameters>
          </properties>
        </configuration>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
