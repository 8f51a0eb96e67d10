package dev.catbell.listener.endpoints;

import dev.catbell.listener.host.Proxies;
import dev.catbell.listener.host.Reflect;
import dev.catbell.listener.host.Scope;
import dev.catbell.listener.requests.ApiOperation;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** Reduces the predicate of a functional route to the methods and path patterns that it can match. */
final class RouteConditions {
    /** Matches every request. */
    static final List<Condition> ALWAYS = List.of(new Condition(ApiOperation.ANY_METHOD, ""));

    private final Scope webapp;
    private final Class<?> visitorType;

    /**
     * One alternative.
     *
     * @param pattern empty where any path will do
     */
    record Condition(String method, String pattern) {}

    RouteConditions(Scope webapp, Class<?> visitorType) {
        this.webapp = webapp;
        this.visitorType = visitorType;
    }

    /** The alternatives of a predicate. Its tests of headers, parameters and the like do not narrow them. */
    List<Condition> of(Object predicate) {
        Deque<List<Condition>> operands = new ArrayDeque<>();
        Reflect.call(predicate, "accept", Proxies.implement(visitorType, (method, arguments) -> {
            switch (method.getName()) {
                case "method" ->
                    operands.push(Reflect.items(arguments[0]).stream()
                            .map(verb -> new Condition(verb.toString(), ""))
                            .toList());
                case "path" -> operands.push(List.of(new Condition(ApiOperation.ANY_METHOD, arguments[0].toString())));
                case "startAnd", "and", "startOr", "or", "startNegate" -> {}
                case "endAnd" -> {
                    List<Condition> right = operands.pop();
                    operands.push(both(operands.pop(), right));
                }
                case "endOr" ->
                    operands.push(Stream.of(operands.pop(), operands.pop())
                            .flatMap(List::stream)
                            .toList());
                case "endNegate" -> {
                    operands.pop();
                    operands.push(ALWAYS);
                }
                default -> operands.push(ALWAYS);
            }
            return null;
        }));
        return operands.isEmpty() ? ALWAYS : operands.pop();
    }

    /** What matches the outer conditions and then the inner ones. */
    List<Condition> both(List<Condition> outer, List<Condition> inner) {
        List<Condition> combined = new ArrayList<>();
        for (Condition first : outer) {
            for (Condition second : inner) {
                boolean anyFirst = first.method().equals(ApiOperation.ANY_METHOD);
                if (anyFirst
                        || second.method().equals(ApiOperation.ANY_METHOD)
                        || first.method().equals(second.method())) {
                    combined.add(new Condition(
                            anyFirst ? second.method() : first.method(), combine(first.pattern(), second.pattern())));
                }
            }
        }
        return combined;
    }

    /** By Spring's own rule, so that the result is the pattern which Spring reports for a request. */
    private String combine(String outer, String inner) {
        if (outer.isEmpty() || inner.isEmpty()) {
            return outer + inner;
        }
        Object parser = Reflect.create(webapp.find("org.springframework.web.util.pattern.PathPatternParser")
                .orElseThrow());
        return Reflect.get(
                        Reflect.get(
                                Reflect.get(parser, "parse", outer), "combine", Reflect.get(parser, "parse", inner)),
                        "getPatternString")
                .toString();
    }
}
