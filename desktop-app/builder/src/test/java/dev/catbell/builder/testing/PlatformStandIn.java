package dev.catbell.builder.testing;

import dev.catbell.builder.process.BuildHost;
import dev.catbell.common.files.Folders;
import dev.catbell.common.files.TextFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** A tree with SAP Commerce's layout, targets and callback order. None of it is SAP's. */
public final class PlatformStandIn {
    public static final String NODE_HOME = "bin/modules/npm-ancillary/npmancillary/resources/npm/node/node-v16.20.0-"
            + (System.getProperty("os.name").startsWith("Mac") ? "darwin" : "linux") + "-x64";

    private final TestProject shop;
    private final String home;
    private final Map<String, Path> enabled = new LinkedHashMap<>();

    /** A platform whose {@code bin} and {@code config} lie directly in the project. */
    public PlatformStandIn(TestProject shop) {
        this(shop, ".");
    }

    /** A platform in a folder of the project. The other methods take their paths relative to that folder. */
    public PlatformStandIn(TestProject shop, String folder) {
        this.shop = shop;
        this.home = folder + "/";
        shop.write(home + "bin/platform/build.xml", TestProject.resource(PlatformStandIn.class, "platform-build.xml"));
        shop.write(
                home + "bin/platform/lib/ant-contrib.jar",
                TextFile.readBytes(TestProject.jarOf(net.sf.antcontrib.logic.IfTask.class), 4));
        shop.installAnt(home + "bin/platform/apache-ant")
                .resolve("bin/ant")
                .toFile()
                .setExecutable(false, false);
        shop.write(home + "bin/platform/setantenv.sh", """
                export ANT_HOME="$PWD/apache-ant"
                export PATH="$ANT_HOME/bin:$PATH"
                export ANT_OPTS=-XX:TieredStopAtLevel=1
                chmod +x "$ANT_HOME/bin/ant"
                """);
        extension("bin/platform/ext/core");
        enable("core", shop.path(home + "bin/platform/ext/core"));
    }

    /** Makes an extension, named as its folder, without enabling it. */
    public Path extension(String folder, String... requires) {
        String required = Arrays.stream(requires)
                .map(name -> "<requires-extension name='" + name + "'/>")
                .collect(Collectors.joining());
        shop.write(
                home + folder + "/extensioninfo.xml",
                "<extensioninfo><extension name='" + Folders.name(shop.path(home + folder)) + "'>" + required
                        + "</extension></extensioninfo>");
        return shop.path(home + folder);
    }

    /** Makes and enables a custom extension with a front end in {@code web}. */
    public void storefront(String name, String buildCode, String... requires) {
        enable(name, extension("bin/custom/" + name, requires));
        shop.frontEnd(home + "bin/custom/" + name + "/web", buildCode);
    }

    /** Adds npmancillary as it is after unzipping: no run bits, and a text file where the link to npm was. */
    public void unzippedNode() {
        BuildHost host = BuildHost.current(shop.environment());
        enable("npmancillary", extension("bin/modules/npm-ancillary/npmancillary"));
        shop.write(
                home + NODE_HOME + "/bin/node",
                "#!/bin/sh\nexport NODE_ORIGIN=npmancillary\nexec '"
                        + host.find("node").orElseThrow() + "' \"$@\"\n");
        shop.write(home + NODE_HOME + "/bin/npm", "../lib/node_modules/npm/bin/npm-cli.js");
        shop.write(
                home + NODE_HOME + "/lib/node_modules/npm/bin/npm-cli.js",
                "#!/bin/sh\nexport NPM_ORIGIN=npmancillary\nexec '"
                        + host.find("npm").orElseThrow() + "' \"$@\"\n");
    }

    /** Starts the platform's Ant as a user would. */
    public Process ant(String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", ". ./setantenv.sh && exec ant \"$@\"", "ant"));
        command.addAll(List.of(arguments));
        return shop.launch(shop.path(home + "bin/platform"), command);
    }

    private void enable(String name, Path folder) {
        enabled.put(name, folder);
        StringBuilder properties = new StringBuilder("extensions=" + String.join(",", enabled.keySet()) + "\n");
        StringBuilder xml =
                new StringBuilder("<hybrisconfig><extensions><path dir='${HYBRIS_BIN_DIR}' autoload='false'/>");
        enabled.forEach((extension, path) -> {
            properties.append("ext." + extension + ".path=" + path + "\n");
            xml.append("<extension name='" + extension + "'/>");
        });
        shop.write(home + "bin/platform/extensions.properties", properties.toString());
        shop.write(home + "config/localextensions.xml", xml + "</extensions></hybrisconfig>");
    }
}
