package dev.catbell.listener.code;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.common.files.Folders;
import dev.catbell.common.sap.SapTree;
import dev.catbell.listener.host.ClassPaths;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Scopes;
import dev.catbell.listener.host.Servlets;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.apache.catalina.Container;
import org.apache.catalina.Context;
import org.apache.catalina.Host;
import org.apache.catalina.Server;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.WebResourceSet;
import org.apache.catalina.core.StandardContext;
import org.jspecify.annotations.Nullable;

/** Finds where the process and each webapp have their files. It asks Tomcat and the class loaders, and lists no folder. */
final class Places {
    private final Server server;
    private final Scopes scopes;

    /** Tomcat forgets the WAR of a webapp that it has unpacked, once that is reloaded. */
    private final Map<Context, Path> wars = Collections.synchronizedMap(new WeakHashMap<>());

    Places(Server server, Scopes scopes) {
        this.server = server;
        this.scopes = scopes;
    }

    /** Whether the application has Tomcat inside it, so that only a restart loads new classes. */
    boolean embedsTomcat() {
        return scopes.tomcat().name().equals(Scopes.APPLICATION)
                || scopes.tomcat().loader().equals(ClassLoader.getSystemClassLoader());
    }

    /** Every webapp, also those that have failed. */
    List<Context> webapps() {
        return Stream.of(server.findServices())
                .flatMap(service -> Stream.<Container>ofNullable(service.getContainer()))
                .flatMap(engine -> Stream.of(engine.findChildren()))
                .flatMap(host -> Stream.of(host.findChildren()))
                .filter(Context.class::isInstance)
                .map(Context.class::cast)
                .sorted(Comparator.comparing(Context::getName))
                .toList();
    }

    List<Place> ofProcess() {
        Stream<Place> application = embedsTomcat() ? classPath().map(Places::onClassPath) : tomcatsOwn();
        return Stream.concat(application, scopes.platform().stream().flatMap(Places::ofPlatform))
                .distinct()
                .toList();
    }

    List<Place> of(Context webapp) {
        Optional<Path> base =
                baseOf(webapp).filter(path -> !Servlets.areLoadedByBoot(webapp) && !isSapsOwnWebapp(path));
        if (base.isEmpty()) {
            return List.of();
        }
        List<Place> places = new ArrayList<>();
        Optional<Path> war = warOf(webapp);
        war.ifPresent(file -> places.add(new Place(file, CodeLocation.Kind.WAR)));
        if (!war.equals(base)) {
            places.add(new Place(base.get(), CodeLocation.Kind.WEBAPP, "", war.isPresent()));
        }
        WebResourceRoot resources = webapp.getResources();
        if (resources != null) {
            Stream.concat(Stream.of(resources.getPreResources()), Stream.of(resources.getPostResources()))
                    .flatMap(set -> mounted(set).stream())
                    .forEach(places::add);
        }
        return places;
    }

    /** The archive that a webapp was deployed from, if it was. */
    Optional<Path> warOf(Context webapp) {
        String original = webapp instanceof StandardContext standard ? standard.getOriginalDocBase() : null;
        Optional<Path> named = Stream.of(original, webapp.getDocBase())
                .filter(docBase ->
                        docBase != null && docBase.toLowerCase(Locale.ROOT).endsWith(".war"))
                .findFirst()
                .flatMap(docBase -> resolve(webapp, docBase))
                .or(() -> baseOf(webapp)
                        .filter(folder -> Files.exists(folder.resolve("META-INF/war-tracker")))
                        .map(folder -> folder.resolveSibling(Folders.name(folder) + ".war"))
                        .filter(Files::isRegularFile));
        named.ifPresent(war -> wars.putIfAbsent(webapp, war));
        return Optional.ofNullable(wars.get(webapp));
    }

    /** The folder or archive that a webapp runs from. */
    Optional<Path> baseOf(Context webapp) {
        return Optional.ofNullable(webapp.getDocBase()).flatMap(docBase -> resolve(webapp, docBase));
    }

    private static Optional<Path> resolve(Context webapp, @Nullable String docBase) {
        return webapp.getParent() instanceof Host host && docBase != null
                ? Optional.of(host.getAppBaseFile()
                        .toPath()
                        .resolve(docBase)
                        .toAbsolutePath()
                        .normalize())
                : Optional.empty();
    }

    private static Optional<Place> mounted(WebResourceSet set) {
        if (!(Reflect.field(set, "base") instanceof String base
                && Reflect.field(set, "webAppMount") instanceof String mount)) {
            return Optional.empty();
        }
        Path path = Path.of(base).toAbsolutePath().normalize();
        // A single file is listed under its own name, so it is mounted in the folder of its place.
        String folder = Files.isRegularFile(path) && !Reflect.isA(set, "ArchiveResourceSet")
                ? mount.substring(0, Math.max(0, mount.lastIndexOf('/')))
                : mount;
        return Optional.of(new Place(path, CodeLocation.Kind.WEBAPP, (folder + "/").substring(1), false));
    }

    private Stream<Place> tomcatsOwn() {
        Path base = server.getCatalinaBase().toPath();
        List<Path> libraries = filesOf(scopes.tomcat().loader()).toList();
        Stream<Path> settings = scopes.platform().isPresent()
                ? SapTree.around(base).stream()
                        .map(tree -> tree.config(System.getenv()))
                        .flatMap(config -> Stream.of("local.properties", "localextensions.xml", "tomcat")
                                .map(config::resolve))
                : Stream.of("conf/server.xml", "conf/catalina.properties", "bin/setenv.sh", "bin/setenv.bat")
                        .map(base::resolve);
        return Stream.concat(libraries.stream().filter(jar -> !libraries.contains(jar.getParent())), settings)
                .map(path -> new Place(path, CodeLocation.Kind.SERVER));
    }

    /** Of SAP's own files, a build writes only the generated models. Its jars are listed like files in a folder. */
    private static Stream<Place> ofPlatform(Scope platform) {
        return filesOf(platform.loader())
                .filter(path -> !ClassPaths.isSapsOwn(path) || path.endsWith("models.jar"))
                .map(path -> new Place(path, CodeLocation.Kind.CLASSES));
    }

    private static Place onClassPath(Path entry) {
        return new Place(
                entry, Archives.isArchive(Folders.name(entry)) ? CodeLocation.Kind.JAR : CodeLocation.Kind.CLASSES);
    }

    private static Stream<Path> classPath() {
        return ClassPaths.entries(System.getProperty("java.class.path", "")).stream();
    }

    private static Stream<Path> filesOf(ClassLoader loader) {
        return Stream.of(loader instanceof URLClassLoader withUrls ? withUrls.getURLs() : new URL[0])
                .flatMap(url -> ClassPaths.fileOf(url).stream());
    }

    private boolean isSapsOwnWebapp(Path path) {
        return scopes.platform().isPresent() && ClassPaths.isSapsOwn(path);
    }
}
