package dev.catbell.builder.backend;

import static org.assertj.core.api.Assertions.assertThat;

import dev.catbell.builder.testing.FinishedBuild;
import dev.catbell.builder.testing.ProjectTestBase;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Packs front ends with the real Maven. */
class MavenBuildTest extends ProjectTestBase {
    private static final String JAR = "target/shop.jar";
    private static final String FRONTEND_PLUGIN = """
            <plugin><groupId>com.github.eirslett</groupId><artifactId>frontend-maven-plugin</artifactId><version>1.15.0</version>
              <configuration><workingDirectory>web</workingDirectory><nodeVersion>v0.0.0</nodeVersion></configuration>
              <executions>
                <execution><id>node</id><goals><goal>install-node-and-npm</goal></goals></execution>
                <execution><id>install</id><goals><goal>npm</goal></goals></execution>
                <execution><id>build</id><goals><goal>npm</goal></goals><configuration><arguments>run bundle:dev</arguments>
                  <environmentVariables><FLAVOUR> v${project.version}</FLAVOUR></environmentVariables></configuration></execution>
              </executions></plugin>
            """;
    private static final String COPY_FROM_PARENT = """
            <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version><configuration><webResources><resource>
              <directory>${project.parent.basedir}/web/dist</directory><targetPath>WEB-INF/classes/public</targetPath>
            </resource></webResources></configuration></plugin>
            """;
    private static final String COPY_BY_SCRIPT = """
            <plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version></plugin>
            <plugin><artifactId>maven-antrun-plugin</artifactId><version>3.1.0</version><executions><execution>
              <phase>prepare-package</phase><goals><goal>run</goal></goals><configuration><target>
                <exec executable='sh' failonerror='true'><arg value='copy.sh'/></exec>
              </target></configuration></execution></executions></plugin>
            """;

    @BeforeEach
    void startMavenQuickly() {
        shop.environment().merge("MAVEN_OPTS", " -XX:TieredStopAtLevel=1 -XX:+UseSerialGC", String::concat);
    }

    @Test
    @Tag("end-to-end")
    void theJarHoldsTheCurrentFrontEndAndOnlyThePackingWaits() throws IOException {
        pom(".", "jar", "");
        PackedShop packed = new PackedShop(shop, ".", "web");
        packed.frontEnd("../src/main/resources/static");

        packed.assertEachEditIsPacked(JAR, "static");
    }

    @ParameterizedTest
    @CsvSource({"., target/classes/static, jar, static", "web, ../src/main/webapp/app, war, app"})
    @Tag("matrix")
    void soDoOtherLayouts(String web, String output, String packaging, String folder) throws IOException {
        pom(
                ".",
                packaging,
                "<plugin><artifactId>maven-war-plugin</artifactId><version>3.4.0</version><configuration>"
                        + "<failOnMissingWebXml>false</failOnMissingWebXml><outdatedCheckPath>/</outdatedCheckPath></configuration></plugin>");
        PackedShop packed = new PackedShop(shop, ".", web);
        packed.frontEnd(output);

        packed.assertEachEditIsPacked("target/shop." + packaging, folder);
    }

    @Test
    @Tag("matrix")
    void aModuleCopiesItsSiblingsOutput() throws IOException {
        shop.write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>all</artifactId>"
                        + "<version>1</version><packaging>pom</packaging><modules><module>server</module></modules></project>");
        pom("server", "jar", """
                <plugin><artifactId>maven-resources-plugin</artifactId><version>3.3.1</version><executions><execution>
                  <phase>generate-resources</phase><goals><goal>copy-resources</goal></goals><configuration>
                    <outputDirectory>${project.build.outputDirectory}/public</outputDirectory>
                    <resources><resource><directory>../web/dist</directory></resource></resources>
                </configuration></execution></executions></plugin>
                """);
        PackedShop packed = new PackedShop(shop, "server", "web");
        packed.frontEnd("dist");

        packed.assertEachEditIsPacked("server/" + JAR, "public");
    }

    @ParameterizedTest
    @ValueSource(strings = {COPY_FROM_PARENT, COPY_BY_SCRIPT})
    @Tag("matrix")
    void aStepWaitsWhosePathsAreKnownOnlyWhenItRuns(String plugin) throws IOException {
        String parent = "<groupId>x</groupId><artifactId>all</artifactId><version>1</version>";
        shop.write(
                "pom.xml",
                "<project><modelVersion>4.0.0</modelVersion>" + parent
                        + "<packaging>pom</packaging><modules><module>server</module></modules></project>");
        pom("server", "war", plugin);
        shop.write(
                "server/pom.xml",
                Files.readString(shop.path("server/pom.xml"))
                        .replace("<packaging>", "<parent>" + parent + "</parent><packaging>"));
        shop.write("server/src/main/webapp/WEB-INF/web.xml", "<web-app/>");
        shop.write("server/copy.sh", "cp -r ../web/dist target/classes/public");
        PackedShop packed = new PackedShop(shop, "server", "web");
        packed.frontEnd("dist");
        packed.edit("one");
        shop.environment().put("LATE", "4000");

        shop.build().assertSucceeded();

        assertThat(packed.packed("server/target/shop.war", "WEB-INF/classes/public"))
                .containsEntry("index.html", "one");
    }

    @Test
    void thePackingWaitsForAFrontEndThatShowsNoOutput() {
        pom(".", "jar", "");
        for (String script : List.of("vite build", "site-maker")) {
            shop.json("web/package.json", "{'scripts': {'build': '" + script + "'}}");

            assertThat(shop.plan().lanes().get(0).steps().contains("hold the packing until web is built"))
                    .isEqualTo(script.equals("site-maker"));
        }
    }

    @Test
    @Tag("matrix")
    void aLaneTakesOverFromThePluginWithItsScriptAndVariables() throws IOException {
        pom(".", "jar", FRONTEND_PLUGIN);
        PackedShop packed = new PackedShop(shop, ".", "web");
        packed.frontEnd("../target/classes/static");
        packed.edit("one");

        FinishedBuild built = shop.build(shop.request().withTargets(List.of("clean", "package")))
                .assertSucceeded();

        assertThat(built.text()).contains("$ npm run bundle:dev").doesNotContain("install-node-and-npm", ":npm (");
        assertThat(shop.events()).containsExactlyInAnyOrder("front end onev1", "tested one");
        assertThat(packed.packed(JAR, "static")).containsEntry("index.html", "one");
    }

    @Test
    @Tag("matrix")
    void whatNoLaneCanDoIsLeftToThePluginAndBuiltOnce() throws IOException {
        pom(".", "jar", """
                <plugin><groupId>org.codehaus.mojo</groupId><artifactId>exec-maven-plugin</artifactId><version>3.5.0</version>
                  <executions><execution><phase>generate-resources</phase><goals><goal>exec</goal></goals><configuration>
                    <workingDirectory>web</workingDirectory><executable>node</executable><arguments><argument>build.js</argument></arguments>
                </configuration></execution></executions></plugin>
                """);
        shop.environment().put("ALONE", "1");
        PackedShop packed = new PackedShop(shop, ".", "web");
        packed.frontEnd("../src/main/resources/static");
        packed.edit("one");

        assertThat(shop.plan().notes()).anyMatch(note -> note.startsWith("web is left to Maven"));
        shop.build().assertSucceeded();

        assertThat(shop.events()).containsExactly("front end one", "tested one");
        assertThat(packed.packed(JAR, "static")).containsEntry("index.html", "one");
    }

    @Test
    @Tag("matrix")
    void aFrontEndThatIsNotPackedHoldsNothingBack() {
        pom(".", "jar", "");
        shop.frontEnd(
                "web",
                "const jar = ['.', './target/shop.jar'].join('');"
                        + " (function look() { fs.existsSync(jar) ? emit('dist/app.js', '') : setTimeout(look, 50); })();");
        shop.json("catbell.json", "{'lanes': [{'folder': 'web', 'outputs': 'dist'}]}");

        assertThat(shop.build().assertSucceeded().text()).doesNotContain("Waiting for web");
    }

    @Test
    void theProfileDecidesWhichScriptIsTakenOver() {
        shop.json("web/package.json", "{'scripts': {'bundle:dev': 'x', 'bundle:prod': 'x'}}");
        shop.write("pom.xml", """
                <project><version>1</version><profiles>
                  <profile><id>dev</id><activation><activeByDefault>true</activeByDefault></activation>
                    <build><plugins>%s</plugins></build></profile>
                  <profile><id>prod</id><build><plugins>%s</plugins></build></profile>
                </profiles></project>
                """.formatted(FRONTEND_PLUGIN, FRONTEND_PLUGIN.replace(":dev", ":prod")));

        // The plugin runs "npm install", which accepts lock files that "npm ci" refuses.
        shop.write("web/package-lock.json", "{}");
        assertThat(shop.plan().lanes().get(1).steps()).endsWith("npm install", "npm run bundle:dev");
        assertThat(shop.builder()
                        .plan(shop.request().withTargets(List.of("-P", "prod", "verify")))
                        .lanes()
                        .get(1)
                        .steps())
                .endsWith("npm run bundle:prod");
    }

    @Test
    void aToolThatIgnoresTheGateBuildsAgainAndOneWithItsOwnCommandStartsLate() {
        shop.write("pom.xml", "<project/>");
        shop.script("mvnw", "cat target/classes/page > jar; echo packed >> \"$EVENTS\"");
        shop.write(
                "web/build.sh",
                "until grep -q packed \"$EVENTS\"; do sleep 0.05; done\nmkdir -p ../target/classes; cp page ../target/classes/page");
        shop.write("web/page", "one");
        String web = "{'name': 'web', 'side': 'fe', 'folder': 'web', 'command': 'sh build.sh'}";
        shop.json("catbell.json", "{'lanes': [" + web + "]}");

        assertThat(shop.build().assertSucceeded().text()).contains("Building again, to take in web.");
        assertThat(shop.path("jar")).hasContent("one");

        shop.json("catbell.json", "{'lanes': [" + web + ", {'command': './mvnw'}]}");
        assertThat(shop.plan().lanes().get(1).after()).containsExactly("web");
    }

    private void pom(String module, String packaging, String plugins) {
        shop.write(module + "/pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>shop</artifactId><version>1</version>
                  <packaging>%s</packaging>
                  <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
                  <dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version><scope>test</scope></dependency></dependencies>
                  <build><finalName>shop</finalName><plugins>%s</plugins></build>
                </project>
                """.formatted(packaging, plugins));
    }
}
