package dev.catbell.listener.code;

import static java.util.Objects.requireNonNullElse;

import dev.catbell.api.code.CodeLocation;
import dev.catbell.listener.boot.BootApplication;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.host.Servlets;
import dev.catbell.listener.host.SpringContext;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.catalina.WebResourceRoot;
import org.apache.catalina.Wrapper;
import org.jspecify.annotations.Nullable;

/** Tells which files the running webapps read from the disk again, by asking the parts that would cache them. */
final class ServedFiles {
    private static final Pattern BOOTS_STATIC = Pattern.compile("(static|public|resources|META-INF/resources)/.*");
    private static final Pattern PAGE = Pattern.compile(".*\\.(jsp[xf]?|tag[xf]?)");
    private static final Pattern ASSET =
            Pattern.compile("(?i).*\\.(css|m?js|map|png|jpe?g|gif|svg|ico|webp|woff2?|ttf|eot)");
    private static final Pattern TEMPLATE = Pattern.compile("(?i).*\\.(xhtml|ftlh?|vm|mustache|hbs|peb|jte)");
    private static final long JASPERS_INTERVAL_SECONDS = 4;

    private final List<Scope> webapps;
    private @Nullable List<Object> templateResolvers;
    private boolean pageChanged;

    /** It is for one comparison, since it holds the webapps' objects. */
    ServedFiles(List<Scope> webapps) {
        this.webapps = webapps;
    }

    static boolean isBootsStatic(String onClassPath) {
        return !onClassPath.endsWith(".class")
                && BOOTS_STATIC.matcher(onClassPath).matches();
    }

    /** Whether a changed file is served without a reload. In doubt it is not. */
    boolean includes(Place place, String name) {
        Optional<String> onClassPath = place.onClassPath(name);
        if (name.endsWith(".class") || (onClassPath.isEmpty() && place.kind() != CodeLocation.Kind.WEBAPP)) {
            return false;
        }
        if (onClassPath.isEmpty() && PAGE.matcher(name).matches()) {
            pageChanged = true;
            return webapps.stream().allMatch(webapp -> !"false".equalsIgnoreCase(jasper(webapp, "development")));
        }
        if (onClassPath.isPresent() && isBootsStatic(onClassPath.get())) {
            return !webapps.isEmpty()
                    && webapps.stream().allMatch(webapp -> isBoot(webapp) && !cachesResources(webapp));
        }
        if (onClassPath.isEmpty() && ASSET.matcher(name).matches()) {
            return true;
        }
        List<Object> resolvers = templateResolvers().stream()
                .filter(resolver -> resolves(resolver, onClassPath.orElse(place.mount() + name)))
                .toList();
        return resolvers.isEmpty()
                ? place.isPublic(name) && !TEMPLATE.matcher(name).matches()
                : resolvers.stream().noneMatch(resolver -> Reflect.is(resolver, "isCacheable"));
    }

    /** How long the older version of an included file may still be served. */
    long withinMillis() {
        long longest = 0;
        for (Scope webapp : webapps) {
            WebResourceRoot resources = webapp.context().getResources();
            boolean cached =
                    resources != null && resources.isCachingAllowed() && !Servlets.areLoadedByBoot(webapp.context());
            String interval = requireNonNullElse(jasper(webapp, "modificationTestInterval"), "")
                    .strip();
            long seconds = interval.matches("\\d{1,6}") ? Long.parseLong(interval) : JASPERS_INTERVAL_SECONDS;
            longest = Math.max(longest, (cached ? resources.getCacheTtl() : 0) + (pageChanged ? seconds * 1000 : 0));
        }
        return longest;
    }

    /** The folders that Spring Boot serves from outside the application. */
    static Stream<Path> staticFolders(Scope webapp) {
        return !isBoot(webapp) || cachesResources(webapp)
                ? Stream.empty()
                : Stream.of(property(webapp, "spring.web.resources.static-locations")
                                .orElse("")
                                .split(","))
                        .map(String::strip)
                        .filter(location -> location.startsWith("file:"))
                        .map(location -> new File(location.replaceFirst("^file:(//)?", ""))
                                .toPath()
                                .toAbsolutePath()
                                .normalize());
    }

    private List<Object> templateResolvers() {
        if (templateResolvers == null) {
            templateResolvers = webapps.stream()
                    .flatMap(webapp -> SpringContext.of(webapp).stream())
                    .flatMap(context -> context.beans().values().stream())
                    .filter(bean -> Reflect.isA(bean, ".AbstractConfigurableTemplateResolver"))
                    .toList();
        }
        return templateResolvers;
    }

    private static boolean resolves(Object thymeleaf, String name) {
        String prefix = requireNonNullElse(Reflect.text(thymeleaf, "getPrefix"), "");
        return name.startsWith(prefix.replaceFirst("^(classpath:)?/?", ""))
                && name.endsWith(requireNonNullElse(Reflect.text(thymeleaf, "getSuffix"), ".html"));
    }

    private static @Nullable String jasper(Scope webapp, String parameter) {
        return webapp.context().findChild("jsp") instanceof Wrapper servlet
                ? servlet.findInitParameter(parameter)
                : null;
    }

    private static boolean isBoot(Scope webapp) {
        return SpringContext.of(webapp).stream()
                .anyMatch(context -> context.bean("springApplicationArguments").isPresent());
    }

    private static boolean cachesResources(Scope webapp) {
        String chain = "spring.web.resources.chain.";
        return !property(webapp, chain + "cache").orElse("").equalsIgnoreCase("false")
                && Stream.of("enabled", "strategy.content.enabled", "strategy.fixed.enabled")
                        .anyMatch(key -> Boolean.parseBoolean(
                                property(webapp, chain + key).orElse("")));
    }

    private static Optional<String> property(Scope webapp, String key) {
        return SpringContext.of(webapp).stream()
                .findFirst()
                .flatMap(context -> BootApplication.property(Reflect.get(context.context(), "getEnvironment"), key));
    }
}
