package dev.catbell.gui.app;

import dev.catbell.api.BlindSpot;
import dev.catbell.api.actions.Action;
import dev.catbell.api.actions.ActionField;
import dev.catbell.api.caches.CacheInfo;
import dev.catbell.api.changes.ActiveChange;
import dev.catbell.api.changes.Change;
import dev.catbell.api.changes.ChangeKinds;
import dev.catbell.api.changes.ChangeResult;
import dev.catbell.api.changes.JournalEntry;
import dev.catbell.api.changes.Lifetime;
import dev.catbell.api.config.ConfigDetail;
import dev.catbell.api.config.ConfigEntry;
import dev.catbell.api.endpoints.ApiDocument;
import dev.catbell.api.endpoints.Endpoint;
import dev.catbell.api.endpoints.Usage;
import dev.catbell.api.fields.PopulatorTiming;
import dev.catbell.api.logging.LogLine;
import dev.catbell.api.logging.LoggerLevel;
import dev.catbell.api.logging.TailBatch;
import dev.catbell.api.node.NodeInfo;
import dev.catbell.api.node.NodeState;
import dev.catbell.api.node.NodeStatus;
import dev.catbell.api.node.Webapp;
import dev.catbell.api.node.WebappFailure;
import dev.catbell.common.errors.ErrorRuleKey;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one node of a large shop says. Nodes 3 and 7 differ from the rest, node 12 has failed, node 19 is starting, and
 * those above 27 are the back office.
 */
final class GeneratedData {
    private static final List<String> AREAS =
            List.of("cart", "order", "product", "payment", "media", "search", "cms", "customer", "promotion", "stock");
    private static final List<String> PACKAGES =
            List.of("com.shop", "com.shop.platform", "org.springframework", "org.apache.solr");
    private static final List<String> LAYERS = List.of("service", "dao", "facade", "populator.impl", "strategy");
    private static final List<String> METHODS = List.of("GET", "POST", "PUT", "DELETE");
    private static final long MEGABYTE = 1 << 20;

    /** The operation whose requests take half a minute. */
    static final String SLOW_ROUTE = "POST /occ/v2" + path(1);

    private final int number;
    private final double share;
    private final boolean odd;
    private final long born = System.currentTimeMillis();

    private final AtomicInteger cacheReadings;

    GeneratedData(int number, double share, AtomicInteger cacheReadings) {
        this.cacheReadings = cacheReadings;
        this.number = number;
        this.share = share;
        odd = number == 3 || number == 7;
    }

    Object answer(String method, Object[] arguments) {
        return switch (method) {
            case "getStatus", "watch" -> status();
            case "getInfo" ->
                new NodeInfo(
                        "0.1.0",
                        "Apache Tomcat/10.1.59",
                        "17.0.12",
                        "SAP Commerce",
                        "" + number,
                        number,
                        "/opt/shop",
                        List.of());
            case "getLoggers" -> loggers();
            case "getEntries" -> config();
            case "getDetails" ->
                config().stream()
                        .map(entry -> new ConfigDetail(
                                entry,
                                entry.key().endsWith(".url")
                                        ? "${services.base}/resources?region=${region}&pool=${pool}"
                                        : ""))
                        .toList();
            case "getFailures" ->
                List.of(
                        new WebappFailure(
                                "/occ",
                                "ConnectException: Connection refused",
                                "java.net.ConnectException: Connection refused\n\tat com.shop.search.SolrWarmup.run(SolrWarmup.java:41)"));

            case "getBlindSpots" ->
                number == 29 ? List.of(new BlindSpot("/legacy", "its classes cannot be read.")) : List.of();
            case "getOperations" -> many(340, this::operation);
            case "getCountingSince" -> born;
            case "getDocuments", "refresh" -> List.of(new ApiDocument("/occ", document(), ""));
            case "getErrorExtensions" -> List.of("commercewebservices");
            case "getCaches" -> {
                cacheReadings.incrementAndGet();
                yield AREAS.stream().map(this::cache).toList();
            }
            case "getActive" ->
                (odd
                                ? Stream.of(debugChange())
                                : number == 1 ? Stream.of(changeForOneCustomer()) : Stream.<Change>empty())
                        .map(change -> new ActiveChange(change, ActiveChange.Standing.IN_FORCE, false, ""))
                        .toList();
            case "getHistory", "getRecentHistory" ->
                List.of(new JournalEntry(
                        1,
                        born / 60_000 * 60_000,
                        "applied",
                        "c-0",
                        "config",
                        "mail.smtp.server",
                        "smtp.shop.example",
                        "localhost",
                        "ops",
                        ""));
            case "getActions" ->
                List.of(new Action(
                        "Catalog.reindex",
                        "Rebuilds the search index",
                        List.of(new ActionField(
                                "batch", "Products at a time", ActionField.Type.INTEGER, true, List.of(), false))));
            case "run" -> odd ? "The index is locked" : "Indexed 1,200 products";
            case "getPopulators" ->
                AREAS.stream()
                        .map(area -> new PopulatorTiming(
                                "/occ",
                                "productConverter",
                                area.toUpperCase(Locale.ROOT),
                                area + "Populator",
                                1200,
                                90_000_000L * area.length()))
                        .toList();
            case "read", "getRecent" -> tail();
            case "apply" ->
                ((List<?>) arguments[0])
                        .stream()
                                .map(Change.class::cast)
                                .map(GeneratedData::applied)
                                .toList();
            default -> List.of();
        };
    }

    private long age() {
        return System.currentTimeMillis() - born;
    }

    private <T> List<T> many(int count, IntFunction<T> make) {
        return IntStream.range(0, (int) (count * share)).mapToObj(make).toList();
    }

    private static String pick(List<String> words, int index) {
        return words.get(index % words.size());
    }

    private NodeStatus status() {
        NodeState state = number == 12 ? NodeState.FAILED : number == 19 ? NodeState.STARTING : NodeState.READY;
        Webapp.State api =
                number == 12 ? Webapp.State.FAILED : number == 19 ? Webapp.State.STARTING : Webapp.State.RUNNING;
        List<Webapp> webapps = List.of(
                new Webapp("/occ", api, 41_000 + 300L * number, 45_000),
                new Webapp("/hac", Webapp.State.RUNNING, 9000 + 100L * number, 9000),
                new Webapp("/legacy", Webapp.State.RUNNING, 0, 0),
                new Webapp("/storefront", Webapp.State.RUNNING, 72_000 + 500L * number, 75_000));
        long heap = (number == 5 ? 7600 : 2000 + 70L * number) + age() / 1000 % 20 * 25;
        return new NodeStatus(
                "shop-" + number,
                List.of(number > 27 ? "backoffice" : "storefront"),
                state,
                "start-" + number,
                400_000 + 1000L * number,
                600_000,
                7_200_000 + age(),
                heap * MEGABYTE,
                8192 * MEGABYTE,
                webapps,
                number == 12
                        ? List.of(
                                "/occ failed to start: ConnectException: Connection refused to solr-2.shop.example:8983.")
                        : List.of(),
                List.of("http://localhost:9001"),
                odd || number == 1 ? 1 : 0,
                0,
                1,
                false,
                false,
                null);
    }

    private List<LoggerLevel> loggers() {
        List<LoggerLevel> loggers = new ArrayList<>(List.of(
                new LoggerLevel("root", "Tomcat", "JUL", "INFO", "INFO"),
                new LoggerLevel("root", "platform", "Log4j 2", "INFO", "INFO"),
                new LoggerLevel("org", "Tomcat", "JUL", null, "INFO"),
                new LoggerLevel("org.apache", "Tomcat", "JUL", null, "INFO"),
                new LoggerLevel("org.apache.catalina.core.StandardContext", "Tomcat", "JUL", null, "INFO")));
        if (odd) {
            loggers.add(new LoggerLevel("com.shop.cart", "platform", "Log4j 2", "DEBUG", "DEBUG"));
        }
        loggers.addAll(many(4000, index -> {
            String name = pick(PACKAGES, index / 50) + "." + pick(AREAS, index) + "." + pick(LAYERS, index / 10)
                    + ".DefaultComponent" + index;
            return new LoggerLevel(
                    name, "platform", "Log4j 2", null, odd && name.startsWith("com.shop.cart.") ? "DEBUG" : "INFO");
        }));
        return loggers;
    }

    private List<ConfigEntry> config() {
        return many(5000, index -> {
            if (index == 2) {
                return new ConfigEntry(
                        ErrorRuleKey.PREFIX + "CartException.status",
                        odd ? "409" : "400",
                        "",
                        "the platform's config",
                        "");
            }
            String area = pick(AREAS, index);
            String key = area + "." + pick(LAYERS, index / 10) + ".integration" + index / 50
                    + (index % 3 == 0 ? ".endpoint.url" : ".timeout");
            String value = index % 3 == 0
                    ? "https://" + area
                            + ".services.shop.example/api/v2/tenants/electronics/resources?region=eu-central&pool="
                            + (odd && index % 60 == 0 ? "canary" : "stable")
                    : String.valueOf(index == 10 ? number : 30_000);
            return index == 1
                    ? new ConfigEntry("awt.toolkit", "sun.awt.X11.XToolkit", "", "system properties", "")
                    : new ConfigEntry(key, value, "", "the platform's config", "");
        });
    }

    private static String path(int index) {
        return "/{baseSiteId}/users/{userId}/" + pick(AREAS, index / 4)
                + "s/{code}/entries/{entryNumber}/configurations" + index / 4;
    }

    private Endpoint operation(int index) {
        String area = pick(AREAS, index / 4);
        Usage usage = index % 3 == 0
                ? Usage.NONE
                : new Usage(40L * index, index % 7, 900L * index, index == 1 ? 32_506_000 : 2500L * index, born);
        return new Endpoint(
                "/occ",
                pick(METHODS, index),
                "/occ/v2" + path(index),
                pick(METHODS, index).toLowerCase(Locale.ROOT) + "EntryConfiguration" + index / 4,
                "Handles one configuration of a " + area,
                List.of(area),
                "commercewebservices",
                odd && index == 1,
                false,
                usage);
    }

    private static String document() {
        return """
                {"openapi": "3.0.0", "paths": {"%s": {"post": {
                  "parameters": [
                    {"name": "baseSiteId", "in": "path", "required": true, "description": "The site", "schema": {"type": "string"}},
                    {"name": "quantity", "in": "query", "required": true, "schema": {"type": "integer"}},
                    {"name": "fields", "in": "query", "description": "The fields of the reply", "schema": {"type": "string"}}],
                  "requestBody": {"content": {"application/json": {}}}}}}}
                """.formatted(path(1));
    }

    private CacheInfo cache(String area) {
        long seconds = 1000 + age() / 1000;
        long limit = area.equals("media") ? CacheInfo.UNBOUNDED : odd && area.equals("cart") ? 20_000 : 50_000;
        return new CacheInfo(
                area + "CacheRegion",
                "platform",
                "SAP region",
                "entries",
                9000 + 130L * number + 3 * seconds,
                limit,
                seconds * (80 + number),
                seconds * 3 * area.length(),
                seconds * (number % 4));
    }

    private TailBatch tail() {
        long sequence = age() / 500;
        String message = "Recalculated cart 000" + sequence + " with promotions " + String.join(", ", AREAS)
                + " for the site electronics and the currency EUR";
        if (number == 1) {
            String trace =
                    "java.net.SocketTimeoutException: Read timed out\n\tat org.springframework.web.servlet.mvc.method.annotation.ServletInvocableHandlerMethod.invokeAndHandle(ServletInvocableHandlerMethod.java:118)\n\tat com.shop.tax.TaxService.fetchRates(TaxService.java:49)";
            return new TailBatch(
                    List.of(new LogLine(
                            sequence,
                            System.currentTimeMillis(),
                            "ERROR",
                            "com.shop.tax.TaxService",
                            "http-9001-exec-4",
                            "The tax service did not answer",
                            trace)),
                    sequence,
                    0);
        }
        return new TailBatch(
                List.of(new LogLine(
                        sequence,
                        System.currentTimeMillis(),
                        odd ? "WARN" : "INFO",
                        "com.shop.cart.service.DefaultCalculationService",
                        "http-9001-exec-4",
                        message,
                        "")),
                sequence,
                0);
    }

    private Change debugChange() {
        return new Change(
                "c-1",
                ChangeKinds.LOG,
                "com.shop.cart",
                "DEBUG",
                List.of(),
                List.of("shop-3", "shop-7"),
                "",
                "ops",
                born,
                1,
                Lifetime.TIMED,
                0,
                1_800_000 - age());
    }

    private Change changeForOneCustomer() {
        return new Change(
                "c-2",
                ChangeKinds.REQUEST_LOG,
                "com.shop.order only path:/occ/v2/electronics/users/ada",
                "DEBUG",
                List.of(),
                List.of("shop-1"),
                "",
                "support",
                born,
                2,
                Lifetime.TIMED,
                0,
                1_800_000 - age());
    }

    private static ChangeResult applied(Change change) {
        return new ChangeResult(
                change.id(),
                change.kind(),
                change.key(),
                ChangeResult.Outcome.APPLIED,
                "INFO",
                change.value(),
                List.of("Log4j 2 in platform"),
                List.of(),
                false);
    }
}
