package dev.catbell.client.internal.exec;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.catbell.client.connect.ExecAddress;
import dev.catbell.client.connect.LinkException;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The pods of a Kubernetes workload, and the workloads of a context. */
record PodListing(ExecTools tools) {
    private static final String OUTPUT = "--output=json";
    /** These have little memory and no Java, so they are not entered. */
    private static final Pattern SIDECAR = Pattern.compile(
            "istio-proxy|linkerd-proxy|envoy.*|daprd|vault-agent|cloud-?sql-proxy|fluent-?(bit|d)|filebeat|oauth2-proxy|queue-proxy");

    /** A pod that is going away or has finished is no member. One that has yet to run is. */
    List<Member> members(ExecAddress address) {
        String kind = address.path().get(1);
        JsonNode workload = get(address, kind + "/" + address.name());
        Stream<JsonNode> pods = kind.equals("pod")
                ? Stream.of(workload)
                : get(address, "pods", "--selector=" + selector(workload.at("/spec/selector")))
                        .path("items")
                        .valueStream()
                        .filter(pod -> isOwnedBy(pod, workload));
        return pods.filter(pod -> !pod.at("/metadata").has("deletionTimestamp")
                        && !pod.at("/status/phase").asText().matches("Succeeded|Failed"))
                .map(pod -> member(address, pod, kind.equals("pod") ? List.of() : List.of(address.name())))
                .toList();
    }

    /** The latest end of one of a pod's own containers. */
    Optional<ContainerEnd> lastEnd(ExecAddress pod) {
        return get(pod, "pod/" + pod.name())
                .at("/status/containerStatuses")
                .valueStream()
                .filter(status -> pod.option(ExecAddress.CONTAINER)
                        .map(status.path("name").asText()::equals)
                        .orElse(!SIDECAR.matcher(status.path("name").asText()).matches()))
                .flatMap(status -> status.findValues("terminated").stream())
                .flatMap(end -> ToolJson.time(end.path("finishedAt"))
                        .map(time -> new ContainerEnd(
                                time,
                                end.path("reason").asText().equals("OOMKilled"),
                                end.path("exitCode").asInt()))
                        .stream())
                .max(Comparator.comparing(ContainerEnd::time));
    }

    /** Those of every namespace or, for a login that may not list them, of the context's own. */
    List<ExecAddress> workloads(String context) {
        ExecAddress cluster =
                ExecAddress.of(ExecAddress.Scheme.K8S, "any", "pod", "any").with(ExecAddress.CONTEXT, context);
        List<String> command = tools.command(cluster, "get", "deployments,statefulsets,daemonsets", OUTPUT);
        List<JsonNode> answer;
        try {
            answer = ToolJson.run(
                    tools,
                    Stream.concat(command.stream(), Stream.of("--all-namespaces"))
                            .toList());
        } catch (LinkException e) {
            if (!String.valueOf(e.getMessage()).contains("Forbidden")) {
                throw e;
            }
            answer = ToolJson.run(tools, command);
        }
        return answer.stream()
                .flatMap(list -> list.path("items").valueStream())
                .filter(item -> !item.at("/metadata/namespace").asText().startsWith("kube-"))
                .map(item -> new ExecAddress(
                        ExecAddress.Scheme.K8S,
                        List.of(
                                item.at("/metadata/namespace").asText(),
                                item.path("kind").asText().toLowerCase(Locale.ROOT),
                                item.at("/metadata/name").asText()),
                        cluster.options()))
                .toList();
    }

    private JsonNode get(ExecAddress address, String... what) {
        List<String> command =
                tools.command(address, "get", "--namespace=" + address.path().get(0), OUTPUT);
        command.addAll(List.of(what));
        return ToolJson.run(tools, command).stream().findFirst().orElse(MissingNode.getInstance());
    }

    private static String selector(JsonNode selector) {
        StringJoiner terms = new StringJoiner(",");
        selector.path("matchLabels")
                .properties()
                .forEach(label ->
                        terms.add(label.getKey() + "=" + label.getValue().asText()));
        for (JsonNode term : selector.path("matchExpressions")) {
            String key = term.path("key").asText();
            String values =
                    term.path("values").valueStream().map(JsonNode::asText).collect(Collectors.joining(",", " (", ")"));
            terms.add(
                    switch (term.path("operator").asText()) {
                        case "In" -> key + " in" + values;
                        case "NotIn" -> key + " notin" + values;
                        case "Exists" -> key;
                        default -> "!" + key;
                    });
        }
        return terms.toString();
    }

    /** A canary's pods often match the selector too. A Deployment's belong to a ReplicaSet, which is named after it. */
    private static boolean isOwnedBy(JsonNode pod, JsonNode workload) {
        String replicaSet = workload.at("/metadata/name").asText() + "-"
                + pod.at("/metadata/labels/pod-template-hash").asText();
        return pod.at("/metadata/ownerReferences")
                .valueStream()
                .anyMatch(owner -> workload.path("kind").asText().equals("Deployment")
                        ? owner.path("name").asText().equals(replicaSet)
                        : owner.path("uid").equals(workload.at("/metadata/uid")));
    }

    private static Member member(ExecAddress workload, JsonNode pod, List<String> groups) {
        List<String> all = pod.at("/spec/containers")
                .valueStream()
                .map(one -> one.path("name").asText())
                .toList();
        String preferred = pod.at("/metadata/annotations")
                .path("kubectl.kubernetes.io/default-container")
                .asText();
        List<String> own = all.stream()
                .filter(name -> all.size() == 1 || !SIDECAR.matcher(name).matches())
                .sorted(Comparator.comparing(name -> !name.equals(preferred)))
                .toList();
        List<String> candidates =
                workload.option(ExecAddress.CONTAINER).map(List::of).orElse(own.isEmpty() ? all : own);
        ExecAddress address = new ExecAddress(
                ExecAddress.Scheme.K8S,
                List.of(workload.path().get(0), "pod", pod.at("/metadata/name").asText()),
                workload.options());
        String obstacle = all.containsAll(candidates)
                ? whyNotRunning(pod, candidates)
                : "It has no container " + candidates.get(0) + ". Its containers are " + String.join(", ", all) + ".";
        return new Member(
                address,
                pod.at("/metadata/uid").asText(),
                groups,
                candidates,
                candidates.get(0).equals(preferred),
                obstacle);
    }

    private static String whyNotRunning(JsonNode pod, List<String> containers) {
        List<JsonNode> states = pod.at("/status/containerStatuses")
                .valueStream()
                .filter(status -> containers.contains(status.path("name").asText()))
                .map(status -> status.path("state"))
                .toList();
        if (states.stream().anyMatch(state -> state.has("running"))) {
            return "";
        }
        String reason = states.stream()
                .flatMap(state -> state.findValuesAsText("reason").stream())
                .findFirst()
                .orElse(pod.at("/status/phase").asText());
        return "It is not running (" + reason + "). If that lasts, see 'kubectl describe pod'.";
    }
}
