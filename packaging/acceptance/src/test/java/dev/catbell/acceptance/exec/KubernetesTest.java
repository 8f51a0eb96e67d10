package dev.catbell.acceptance.exec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.catbell.acceptance.Shell;
import dev.catbell.client.Session;
import dev.catbell.client.internal.exec.KnownPlaces;
import dev.catbell.client.nodes.NodeView;
import dev.catbell.client.watch.Watch;
import dev.catbell.common.notice.Notice;
import dev.catbell.testkit.CondaPackages;
import dev.catbell.testkit.Folders;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;

/** The real {@code kubectl}, on a real cluster of one node. */
@Tag("matrix")
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class KubernetesTest {
    private static final String STOREFRONT = "k8s://shop/deployment/storefront";
    private static final String SERVER = """
            {"name": "%s", "image": "localhost/shop", "imagePullPolicy": "Never", "env": [{"name": "PORT", "value": "0"}],
             "resources": {"limits": {"memory": "512Mi"}}, "volumeMounts": [{"name": "tmp", "mountPath": "/tmp"}],
             "securityContext": {"runAsUser": 4242, "runAsGroup": 4242, "readOnlyRootFilesystem": true}}""";
    private static final String SIDECAR =
            "{\"name\": \"agent\", \"image\": \"localhost/idle\", \"imagePullPolicy\": \"Never\"}";
    private static final Duration SLACK = Duration.ofSeconds(5);

    private Path folder;
    private Process cluster;
    private Programs tools;
    private Shell user;

    @BeforeAll
    void startCluster(@TempDir Path temporary) throws Exception {
        Programs.assumeRootWith("podman", "docker", "containerd", "ip", "openssl");
        Optional<Path> kubernetes = CondaPackages.programs(
                "kubernetes-client=1.34.3", "kubernetes-server=1.34.3", "kubernetes-node=1.34.3", "etcd=3.4.16");
        assumeTrue(kubernetes.isPresent(), "Kubernetes comes from conda-forge, and micromamba is not on the PATH.");
        folder = temporary;
        try (Podman podman = new Podman()) {
            podman.programs()
                    .ok(
                            "podman save --quiet --multi-image-archive " + Podman.SHOP + " " + Podman.IDLE
                                    + " --output",
                            folder.resolve("images.tar"));
        }
        cluster = new Programs(Map.of(
                        "PATH",
                        kubernetes.get() + ":" + System.getenv("PATH") + ":/usr/sbin",
                        "HOME",
                        folder.toString()))
                .start(
                        folder.resolve("cluster.out"),
                        "unshare --net --mount --uts --ipc --pid --fork --kill-child --mount-proc",
                        Path.of("src/test/resources/exec/cluster").toAbsolutePath(),
                        folder,
                        folder.resolve("images.tar"));
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() ->
                        assertThat(Folders.read(folder.resolve("cluster.out"))).contains("The cluster runs"));
        Programs.script(
                folder.resolve("bin/kubectl"),
                "exec nsenter --net=/proc/" + cluster.pid() + "/ns/net " + kubernetes.get() + "/kubectl \"$@\"");
        tools = new Programs(Map.of(
                "PATH", folder.resolve("bin") + ":" + System.getenv("PATH"),
                "HOME", folder.toString(),
                "KUBECONFIG", folder.resolve("kubeconfig").toString()));
        tools.ok("kubectl create namespace shop");
        kubectl("create role viewer --verb get,list --resource pods,deployments,statefulsets,daemonsets");
        kubectl("create rolebinding viewer --role viewer --user viewer");
        String server = SERVER.formatted("server");
        deploy("Deployment", "storefront", "web", "\"replicas\": 2,", SIDECAR + "," + server);
        // Its pods match the storefront's selector too.
        deploy("Deployment", "storefront-canary", "web", "", server);
        deploy("StatefulSet", "orders", "orders", "", server + "," + SERVER.formatted("second"));
        deploy("DaemonSet", "edge", "edge", "", server.replace("localhost/shop", "localhost/missing"));
        await().atMost(Shell.PATIENCE)
                .until(() -> pods("web").size() == 3
                        && pods("orders").size() == 1
                        && pods("edge").size() == 1);
        pods("web").forEach(pod -> awaitLog(pod, "Server startup in"));
    }

    @BeforeEach
    void logIn(@TempDir Path home) {
        user = new Shell(home);
        tools.variables().forEach(user::with);
    }

    @AfterAll
    void stopCluster() {
        if (cluster != null) {
            List<ProcessHandle> all = cluster.descendants().toList();
            cluster.destroyForcibly();
            await().atMost(Shell.PATIENCE)
                    .until(() -> all.stream()
                            .noneMatch(process -> process.info().command().isPresent()));
        }
    }

    @Test
    void aPodThatTakesAnothersPlaceGetsATimedChangeAndLosesItOnTime() {
        List<String> pods =
                pods("web").stream().filter(pod -> !pod.contains("canary")).toList();
        assertThat(user.ok("attach --timeout 1m --json " + STOREFRONT).column("name"))
                .isEqualTo(pods);
        user.ok("env add live --attach-new " + STOREFRONT);
        Duration lifetime = Duration.ofSeconds(50);
        Instant before = Instant.now();
        user.ok("log set shop.Orders debug --for 50s --group storefront --timeout 1m --env live");
        Instant after = Instant.now();
        pods.forEach(pod -> awaitLog(pod, "fine tick"));

        String newcomer;
        try (Session session = user.catbell().open(user.catbell().environments().get("live"), "");
                Watch watch = session.watch(new Watch.Listener() {
                    @Override
                    public void nodes(List<NodeView> nodes) {}

                    @Override
                    public void notice(Notice notice) {}
                })) {
            kubectl("delete pod " + pods.get(0));
            await().atMost(Shell.PATIENCE).until(() -> pods("web").size() == 3);
            newcomer = pods("web").stream()
                    .filter(pod -> !pod.contains("canary") && !pods.contains(pod))
                    .findFirst()
                    .orElseThrow();

            awaitLog(newcomer, "fine tick");
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(session.fleet().lastSeen())
                            .extracting(NodeView::name)
                            .containsOnly(pods.get(1), newcomer));
        }

        await().atMost(Shell.PATIENCE)
                .until(() -> lastTick(newcomer, "info")
                        .isAfter(after.plus(lifetime).plus(SLACK).plusSeconds(1)));
        assertThat(lastTick(newcomer, "fine"))
                .isBetween(
                        before.plus(lifetime).minus(SLACK), after.plus(lifetime).plus(SLACK));
        assertThat(log(pods("web").stream()
                        .filter(pod -> pod.contains("canary"))
                        .findFirst()
                        .orElseThrow()))
                .doesNotContain("fine tick");
        assertThat(user.ok("detach --timeout 1m --json " + STOREFRONT).column("state"))
                .containsExactly("detached", "detached");
    }

    @Test
    void aPodWithTwoServersNeedsItsContainerNamed() {
        awaitLog("orders-0", "Server startup in");
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(
                                user.run("attach k8s://shop/sts/orders").out())
                        .contains("server, second", "?container=NAME"));

        user.ok("attach --timeout 1m k8s://shop/statefulset/orders?container=server&context=admin");
        user.ok("log set shop.Orders debug --timeout 1m --node k8s://shop/pod/orders-0?container=server");

        awaitLog("orders-0", "fine tick");
        assertThat(user.run("nodes --timeout 1m --node k8s://shop/pod/orders-0?container=second")
                        .out())
                .contains("NOT ATTACHED");
        assertThat(user.run("attach k8s://shop/pod/orders-0?container=third").out())
                .contains("Its containers are server, second");
    }

    @Test
    void aPodThatDoesNotRunIsListedWithItsReason() {
        await().atMost(Shell.PATIENCE)
                .untilAsserted(() -> assertThat(user.run("nodes --timeout 1m --node k8s://shop/daemonset/edge")
                                .out())
                        .contains(pods("edge").get(0), "It is not running (ErrImageNeverPull)"));
    }

    @Test
    void aPodThatItsMemoryLimitHasKilledIsToldOfByTheKubeletsWord() {
        deploy(
                "Deployment",
                "greedy",
                "greedy",
                "",
                SERVER.formatted("server")
                        .replace(
                                "\"env\": [",
                                "\"env\": [{\"name\": \"OPTIONS\", \"value\": \"-Xms900m -Xmx900m -XX:+AlwaysPreTouch\"}, "));
        try {
            await().atMost(Shell.PATIENCE)
                    .untilAsserted(() -> assertThat(
                                    user.run("health --since 1h --timeout 1m --node k8s://shop/deployment/greedy")
                                            .out())
                            .contains("greedy-", "killed for exceeding its memory limit"));
        } finally {
            kubectl("delete deployment greedy");
        }
    }

    @Test
    void aRefusalHasTheToolsOwnWords() {
        String canary = "k8s://shop/deployment/storefront-canary?context=";

        assertThat(user.run("attach", canary + "viewer@arn:test/a%20b").out())
                .contains("Ask for the right to create pods/exec", "kubectl says:", "\"viewer\"");
        assertThat(user.run("attach", canary + "expired").err())
                .contains("Your login is missing or has expired", "kubectl says:");
        assertThat(user.run("nodes --timeout 1m --node k8s://shop/deployment/typo")
                        .out())
                .contains("It is not there", "\"typo\" not found");
    }

    @Test
    void contextsAndTheirWorkloadsAreOffered() {
        KnownPlaces places = new KnownPlaces(user.catbell().workloads());

        assertThat(places.contexts()).containsOnly("admin", "expired", "viewer@arn:test/a b");
        assertThat(places.workloadsOf("viewer@arn:test/a b"))
                .extracting(address -> String.join("/", address.path()))
                .containsOnly(
                        "shop/deployment/storefront",
                        "shop/deployment/storefront-canary",
                        "shop/statefulset/orders",
                        "shop/daemonset/edge");
    }

    /** Its pods share the node's network, which is loopback alone. */
    private void deploy(String kind, String name, String app, String more, String containers) {
        kubectl("apply --filename "
                + Folders.write(folder.resolve(name + ".json"), """
                {"apiVersion": "apps/v1", "kind": "%1$s", "metadata": {"name": "%2$s"}, "spec": {%4$s
                 "selector": {"matchExpressions": [{"key": "app", "operator": "In", "values": ["%3$s"]}]},
                 "template": {"metadata": {"labels": {"app": "%3$s"}}, "spec": {"hostNetwork": true, "terminationGracePeriodSeconds": 1,
                  "volumes": [{"name": "tmp", "emptyDir": {}}], "containers": [%5$s]}}}}
                """.formatted(kind, name, app, more, containers)));
    }

    private String kubectl(String line) {
        return tools.ok("kubectl --namespace shop " + line);
    }

    private List<String> pods(String app) {
        return kubectl("get pods --output name --selector app=" + app)
                .lines()
                .map(line -> line.replace("pod/", ""))
                .toList();
    }

    private String log(String pod) {
        return tools.run("kubectl --namespace shop logs --container server " + pod)
                .out();
    }

    private void awaitLog(String pod, String text) {
        await().atMost(Shell.PATIENCE)
                .pollInterval(Duration.ofMillis(500))
                .untilAsserted(() -> assertThat(log(pod)).contains(text));
    }

    private Instant lastTick(String pod, String level) {
        return Instant.ofEpochMilli(Pattern.compile(level + " tick (\\d+)")
                .matcher(log(pod))
                .results()
                .mapToLong(tick -> Long.parseLong(tick.group(1)))
                .max()
                .orElse(0));
    }
}
