package dev.catbell.benchmarks.build;

import static dev.catbell.benchmarks.build.Measuring.format;
import static dev.catbell.benchmarks.build.Measuring.goal;
import static dev.catbell.benchmarks.build.Measuring.median;
import static dev.catbell.benchmarks.build.Measuring.row;

import dev.catbell.builder.testing.TestProject;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A Maven project whose test takes as long as its front end, and whose jar holds that front end. */
final class PackedFrontEnd {
    private static final List<String> BACK_END = List.of("mvn", "--batch-mode", "package");
    private static final List<String> FRONT_END = List.of("sh", "-c", "cd web && npm ci && npm run build");
    private static final int ROUNDS = 3;
    private static final double GOAL = 1.15;

    private final TestProject shop;

    PackedFrontEnd(Path scratch, int seconds) {
        shop = new TestProject(scratch);
        shop.write("pom.xml", """
                <project><modelVersion>4.0.0</modelVersion><groupId>x</groupId><artifactId>shop</artifactId><version>1</version>
                  <properties><maven.compiler.source>17</maven.compiler.source><maven.compiler.target>17</maven.compiler.target></properties>
                  <dependencies><dependency><groupId>junit</groupId><artifactId>junit</artifactId><version>4.13.2</version><scope>test</scope></dependency></dependencies>
                </project>
                """);
        shop.write("src/main/java/Shop.java", "public class Shop {}");
        shop.write(
                "src/test/java/ShopTest.java",
                "public class ShopTest { @org.junit.Test public void waits() throws Exception { Thread.sleep(" + seconds
                        + "000); } }");
        shop.frontEnd(
                "web",
                "const outDir = '../src/main/resources/static';"
                        + " setTimeout(() => emit(outDir + '/index.html', fs.readFileSync('page.txt')), " + seconds
                        + "000);");
    }

    void measure() throws IOException, InterruptedException {
        Measuring.time(shop, List.of("sh", "-c", "mvn --batch-mode test-compile && cd web && npm install"));
        double[] backEnd = new double[ROUNDS];
        double[] frontEnd = new double[ROUNDS];
        double[] runner = new double[ROUNDS];
        for (int round = 0; round < ROUNDS; round++) {
            shop.write("web/page.txt", "alone");
            frontEnd[round] = Measuring.time(shop, FRONT_END);
            backEnd[round] = Measuring.time(shop, BACK_END);
            shop.write("web/page.txt", "round " + round);
            runner[round] = Measuring.time(shop, Measuring.runner(shop, "--force"));
            requirePacked("round " + round);
        }
        double slower = Math.max(median(backEnd), median(frontEnd));
        double took = median(runner);
        row("Maven lane alone", format("%.2f s", median(backEnd)), "", "");
        row("Its front end alone", format("%.2f s", median(frontEnd)), "", "");
        row(
                "`catbell build` of a jar that holds the front end",
                format("%.2f s", took),
                format("%.3f× the slower lane", took / slower),
                goal(format("at most %.2f×", GOAL), took <= slower * GOAL));
    }

    private void requirePacked(String page) throws IOException {
        try (FileSystem jar = FileSystems.newFileSystem(shop.path("target/shop-1.jar"))) {
            if (!Files.readString(jar.getPath("static/index.html")).equals(page)) {
                throw new IllegalStateException("The jar holds an old front end:\n" + shop.log());
            }
        }
    }
}
