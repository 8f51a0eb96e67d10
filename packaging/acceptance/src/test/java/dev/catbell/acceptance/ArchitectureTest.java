package dev.catbell.acceptance;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.type;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.name;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The rules of docs/maintainers/architecture.md, held against each module's own classes, before any shading. */
class ArchitectureTest {
    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importPaths(Stream.of(
                            "jmx-bridge/common",
                            "jmx-bridge/api",
                            "jmx-bridge/client",
                            "tomcat-listener/core",
                            "tomcat-listener/cluster",
                            "tomcat-listener/occ",
                            "desktop-app/builder",
                            "desktop-app/restart",
                            "desktop-app/cli",
                            "desktop-app/gui",
                            "desktop-app/mcp",
                            "packaging/demo")
                    .map(module -> Path.of("../..", module, "target/classes"))
                    .toList());

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        common | java javax org.w3c org.xml
        api | java javax.management
        client | api common java javax com.fasterxml org.yaml com.github.javakeyring com.sun.tools.attach com.sun.jna
        listener | api common java javax.management javax.crypto javax.net javax.security javax.sql org.apache.catalina org.apache.coyote org.apache.juli org.apache.tomcat org.jolokia org.objectweb.asm com.sun.management
        relay | api common java javax org.jgroups
        occ | common java javax jakarta org.springframework org.springdoc io.swagger com.fasterxml com.github.benmanes org.apache.commons.logging
        builder | common java com.fasterxml org.yaml org.apache.tools org.apache.maven org.codehaus.plexus
        restart | client builder api common java
        cli | client builder restart api common java picocli com.fasterxml
        gui | client builder restart api common java javax javafx atlantafx org.controlsfx impl.org.controlsfx org.freedesktop.dbus com.sun.glass
        mcp | client builder restart api common java com.fasterxml io.modelcontextprotocol reactor
        demo | client common java
        """)
    void aModuleUsesOnlyWhatLiesBelowIt(String module, String allowed) {
        String[] packages = Stream.concat(Stream.of(module, "org.jspecify"), Arrays.stream(allowed.split(" ", -1)))
                .flatMap(name -> Stream.of(name + "..", "dev.catbell." + name + ".."))
                .toArray(String[]::new);
        classes()
                .that()
                .resideInAPackage("dev.catbell." + module + "..")
                // It must extend a class of Logback, and is loaded only below an application's own.
                .and()
                .doNotHaveSimpleName("LogbackTurboFilter")
                .should()
                .onlyDependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(PRODUCT);
    }

    @Test
    void packagesHaveNoCycles() {
        slices().matching("dev.catbell.(**)")
                .should()
                .beFreeOfCycles()
                // Released signatures make this one: Catbell.demo() gives a Demo, whose start() takes a Catbell.
                .ignoreDependency("dev.catbell.client.Catbell", "dev.catbell.client.launch.Demo")
                .check(PRODUCT);
        slices().matching("dev.catbell.(**)")
                .should()
                .beFreeOfCycles()
                .check(new ClassFileImporter().importPaths("../demo-shop/target/classes", "../testkit/target/classes"));
    }

    @Test
    void noTwoClassesShareAName() {
        Map<String, List<String>> byName = PRODUCT.stream()
                .filter(type -> type.isTopLevelClass() && !type.getSimpleName().equals("package-info"))
                .collect(groupingBy(JavaClass::getSimpleName, mapping(JavaClass::getName, toList())));

        assertThat(byName.values().stream().filter(classes -> classes.size() > 1))
                .isEmpty();
    }

    @Test
    void noFaceCallsANodeByItself() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.catbell.cli..", "dev.catbell.gui..", "dev.catbell.mcp..")
                .should()
                .dependOnClassesThat()
                .haveSimpleNameEndingWith("MXBean")
                .check(PRODUCT);
    }

    @Test
    void onlyTheLauncherPreparesAProcess() {
        noClasses()
                .that()
                .doNotHaveSimpleName("ProcessLauncher")
                // It runs in a container, where it must stay small, and its one command is fixed.
                .and()
                .doNotHaveSimpleName("ServerJvm")
                .should()
                .callConstructorWhere(target(owner(type(ProcessBuilder.class))))
                .orShould()
                .callMethodWhere(target(owner(type(Runtime.class))).and(target(name("exec"))))
                .check(PRODUCT);
    }

    @Test
    void noStaticFieldCanBeReassigned() {
        fields().that().areStatic().should().beFinal().check(PRODUCT);
    }

    /** The libraries' public methods are for other people's code, and the commands are called by picocli. */
    @Test
    void theApplicationHasNoMethodThatNothingCalls() {
        assertThat(PRODUCT.stream()
                        .filter(type ->
                                !type.getPackageName().matches("dev\\.catbell\\.(api|occ|common\\.fields)\\b.*"))
                        .filter(type -> !isClientApi(type))
                        .flatMap(type -> type.getMethods().stream())
                        .filter(ArchitectureTest::looksUnused)
                        .map(JavaMethod::getFullName))
                .isEmpty();
    }

    /** What was released stays, even if the application no longer calls it. */
    private static boolean isClientApi(JavaClass type) {
        return type.getPackageName().startsWith("dev.catbell.client")
                && !type.getName().contains(".internal.")
                && type.getModifiers().contains(JavaModifier.PUBLIC);
    }

    /** A library's type that is not on this class path, so that its methods are unknown. */
    private static boolean isForeign(JavaClass type) {
        return !type.isFullyImported();
    }

    private static boolean looksUnused(JavaMethod method) {
        JavaClass owner = method.getOwner();
        String name = method.getName();
        boolean generated = method.getModifiers().contains(JavaModifier.SYNTHETIC)
                || (owner.isEnum() && name.matches("values|valueOf"))
                || (owner.isRecord() && owner.tryGetField(name).isPresent());
        boolean calledFromOutside = name.matches("main|premain|agentmain")
                || method.isAnnotatedWith("picocli.CommandLine$Command")
                || (owner.isInterface() && owner.isAssignableTo("org.freedesktop.dbus.interfaces.DBusInterface"))
                || owner.getSimpleName().matches("CatbellAttributes|EmbeddedCatbell|ServerAttachment|JdbcHook");
        boolean overrides = Stream.concat(owner.getAllRawSuperclasses().stream(), owner.getAllRawInterfaces().stream())
                .anyMatch(parent -> isForeign(parent)
                        || parent.getMethods().stream()
                                .anyMatch(inherited -> inherited.getName().equals(name)));
        return !generated
                && !calledFromOutside
                && !overrides
                && method.getAccessesToSelf().isEmpty();
    }

    @Test
    void everyPackageSaysWhatItHolds() {
        Stream<Path> descriptions = PRODUCT.stream()
                .map(type -> Path.of(type.getSource().orElseThrow().getUri()).resolveSibling("package-info.java"))
                .distinct()
                .map(file -> Path.of(file.toString().replaceFirst("target[/\\\\]classes", "src/main/java")));

        assertThat(descriptions)
                .isNotEmpty()
                .allSatisfy(file -> assertThat(file).content().startsWith("/**"));
    }
}
