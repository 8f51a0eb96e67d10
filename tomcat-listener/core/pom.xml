<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <parent>
    <groupId>dev.catbell</groupId>
    <artifactId>catbell-parent</artifactId>
    <version>0.1.0</version>
    <relativePath>../../pom.xml</relativePath>
  </parent>

  <artifactId>catbell-listener</artifactId>
  <description>The one jar for tomcat/lib.</description>

  <properties>
    <module.name>dev.catbell.listener</module.name>
  </properties>

  <!-- What is optional here is bundled, so it reaches no module that depends on this one. -->
  <dependencies>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-api</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-common</artifactId>
      <version>${project.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jolokia</groupId>
      <artifactId>jolokia-server-core</artifactId>
      <version>${jolokia.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jolokia</groupId>
      <artifactId>jolokia-service-jmx</artifactId>
      <version>${jolokia.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.jolokia</groupId>
      <artifactId>jolokia-service-serializer</artifactId>
      <version>${jolokia.version}</version>
      <optional>true</optional>
    </dependency>
    <dependency>
      <groupId>org.ow2.asm</groupId>
      <artifactId>asm-commons</artifactId>
      <version>9.11.1</version>
      <optional>true</optional>
    </dependency>
    <!-- The oldest Tomcat that the listener runs on. -->
    <dependency>
      <groupId>org.apache.tomcat</groupId>
      <artifactId>tomcat-catalina</artifactId>
      <version>${tomcat85.version}</version>
      <scope>provided</scope>
    </dependency>
    <!-- Only for NoDescriptorRegistry, which Spring Boot uses and 8.5 lacks. It comes second, so 8.5's classes win. -->
    <dependency>
      <groupId>org.apache.tomcat.embed</groupId>
      <artifactId>tomcat-embed-core</artifactId>
      <version>${tomcat9.version}</version>
      <scope>provided</scope>
      <exclusions>
        <exclusion>
          <groupId>*</groupId>
          <artifactId>*</artifactId>
        </exclusion>
      </exclusions>
    </dependency>
    <!-- Only for LogbackTurboFilter, which is loaded below an application's own Logback. -->
    <dependency>
      <groupId>ch.qos.logback</groupId>
      <artifactId>logback-classic</artifactId>
      <version>${logback.version}</version>
      <scope>provided</scope>
    </dependency>
    <dependency>
      <groupId>dev.catbell</groupId>
      <artifactId>catbell-testkit</artifactId>
      <version>${project.version}</version>
      <scope>test</scope>
    </dependency>
    <dependency>
      <groupId>com.fasterxml.jackson.core</groupId>
      <artifactId>jackson-databind</artifactId>
      <scope>test</scope>
    </dependency>
  </dependencies>

  <build>
    <plugins>
      <plugin>
        <artifactId>maven-compiler-plugin</artifactId>
        <executions>
          <execution>
            <id>default-compile</id>
            <configuration>
              <!-- The names of local variables and parameters would add a tenth to a jar that every server loads and scans. -->
              <debuglevel>lines,source</debuglevel>
              <parameters>false</parameters>
              <excludes>
                <exclude>**/agent/entry/**</exclude>
              </excludes>
            </configuration>
          </execution>
          <execution>
            <!-- JAVA_TOOL_OPTIONS reaches old JVMs too, and one that cannot load its agent exits. -->
            <id>agent-entry</id>
            <goals>
              <goal>compile</goal>
            </goals>
            <configuration>
              <release>8</release>
              <includes>
                <include>**/agent/entry/CatbellAgent.java</include>
              </includes>
              <compilerArgs combine.self="override">
                <arg>-Xlint:all,-options</arg>
                <arg>-Werror</arg>
              </compilerArgs>
              <proc>none</proc>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <!-- Otherwise a second build would shade the shaded jar. -->
          <forceCreation>true</forceCreation>
          <archive>
            <manifestEntries>
              <Premain-Class>dev.catbell.listener.agent.entry.CatbellAgent</Premain-Class>
              <Can-Retransform-Classes>true</Can-Retransform-Classes>
            </manifestEntries>
          </archive>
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
                  <pattern>dev.catbell.common</pattern>
                  <shadedPattern>dev.catbell.listener.shaded.common</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.jolokia</pattern>
                  <shadedPattern>dev.catbell.listener.shaded.jolokia</shadedPattern>
                </relocation>
                <relocation>
                  <pattern>org.objectweb.asm</pattern>
                  <shadedPattern>dev.catbell.listener.shaded.asm</shadedPattern>
                </relocation>
                <relocation>
                  <!-- Every webapp sees this jar, and may have files of these names itself. -->
                  <pattern>^(/?)(version\.properties|jolokia-core-version\.properties|META-INF/jolokia/)</pattern>
                  <shadedPattern>$1dev/catbell/listener/shaded/$2</shadedPattern>
                  <rawString>true</rawString>
                </relocation>
              </relocations>
              <filters>
                <filter>
                  <!-- The relay's jar needs all of the contract. -->
                  <artifact>dev.catbell:catbell-api</artifact>
                  <includes>
                    <include>dev/**</include>
                  </includes>
                </filter>
                <filter>
                  <artifact>dev.catbell:catbell-common</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.ow2.asm:*</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                    <exclude>module-info.class</exclude>
                  </excludes>
                </filter>
                <filter>
                  <artifact>org.jolokia:*</artifact>
                  <excludes>
                    <exclude>META-INF/**</exclude>
                    <exclude>*.xsd</exclude>
                  </excludes>
                </filter>
                <filter>
                  <!-- Jolokia loads these by name. -->
                  <artifact>org.jolokia:jolokia-service-jmx</artifact>
                  <includes>
                    <include>org/jolokia/service/jmx/*</include>
                    <include>org/jolokia/service/jmx/api/**</include>
                    <include>org/jolokia/service/jmx/handler/**</include>
                  </includes>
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
          <properties>
            <!-- Tests marked CONCURRENT start servers of their own and run two at a time. The rest run in turn. -->
            <configurationParameters>
              jqwik.database =
              junit.jupiter.execution.parallel.enabled = true
              junit.jupiter.execution.parallel.config.strategy = fixed
              junit.jupiter.execution.parallel.config.fixed.parallelism = 2
              junit.jupiter.execution.parallel.config.fixed.max-pool-size = 2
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
