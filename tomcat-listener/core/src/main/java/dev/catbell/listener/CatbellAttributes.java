package dev.catbell.listener;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;

/**
 * The listener's attributes. Each is optional, and can also be given as a system property ({@code catbell.nodeName}), an
 * environment variable ({@code CATBELL_NODE_NAME}) or, on SAP Commerce, in the platform's config.
 */
public abstract sealed class CatbellAttributes permits CatbellListener, EmbeddedCatbell {
    private final Map<String, String> attributes = Collections.synchronizedMap(new HashMap<>());

    CatbellAttributes() {}

    /** The node's name. */
    public void setNodeName(String value) {
        attributes.put("nodeName", value);
    }

    /** The groups that the node is in, separated by commas. */
    public void setGroups(String value) {
        attributes.put("groups", value);
    }

    /** How the start-up notice is shown: auto, growl, system, tray, log, command or off. */
    public void setNotifier(String value) {
        attributes.put("notifier", value);
    }

    /** The program that shows the notice. */
    public void setNotifierCommand(String value) {
        attributes.put("notifierCommand", value);
    }

    /** Whether the node refuses every change. */
    public void setReadOnly(String value) {
        attributes.put("readOnly", value);
    }

    /** The journal's folder. */
    public void setStateDir(String value) {
        attributes.put("stateDir", value);
    }

    /** Whether the app on this machine can find the node without set-up. */
    public void setLocalConnector(String value) {
        attributes.put("localConnector", value);
    }

    /** Whether the app can reach the node through a container tool or SSH. By default it follows {@code localConnector}. */
    public void setExecConnector(String value) {
        attributes.put("execConnector", value);
    }

    /** The folders, separated by commas, in which the node announces itself to other users. See {@code catbell install}. */
    public void setAnnounceIn(String value) {
        attributes.put("announceIn", value);
    }

    /** Whether calls are counted for each operation. */
    public void setCounting(String value) {
        attributes.put("counting", value);
    }

    /** Whether exceptions, slow requests and health are recorded while nobody watches. */
    public void setRecording(String value) {
        attributes.put("recording", value);
    }

    /** The most that the record of the node's past takes on the disk. */
    public void setRecordMegabytes(String value) {
        attributes.put("recordMegabytes", value);
    }

    /** Jars that hold the application's own code, such as {@code shop-*.jar}, separated by commas. */
    public void setOwnJars(String value) {
        attributes.put("ownJars", value);
    }

    /** Whether starts and redeploys are profiled. */
    public void setProfiling(String value) {
        attributes.put("profiling", value);
    }

    /** Whether the end of a redeploy is announced. */
    public void setRedeployNotice(String value) {
        attributes.put("redeployNotice", value);
    }

    /** Opens the HTTP entry to whoever has this token. */
    public void setHttpToken(String value) {
        attributes.put("httpToken", value);
    }

    /** Opens the HTTP entry, for reading only, to whoever has this token. */
    public void setHttpReadToken(String value) {
        attributes.put("httpReadToken", value);
    }

    /** The HTTP entry's path. */
    public void setHttpPath(String value) {
        attributes.put("httpPath", value);
    }

    /** The origins of web consoles that may use the HTTP entry, separated by commas. */
    public void setHttpOrigins(String value) {
        attributes.put("httpOrigins", value);
    }

    /** The MBean domains, separated by commas, that can be read over HTTP and the relay beside Catbell's own. */
    public void setReadableDomains(String value) {
        attributes.put("readableDomains", value);
    }

    /** Whether the node joins the relay. Any other relay attribute implies it. */
    public void setRelay(String value) {
        attributes.put("relay", value);
    }

    /** The secret that the relay's members share. */
    public void setRelaySecret(String value) {
        attributes.put("relaySecret", value);
    }

    /** The name of the relay's cluster. */
    public void setRelayName(String value) {
        attributes.put("relayName", value);
    }

    /** The address that the relay listens on. */
    public void setRelayBind(String value) {
        attributes.put("relayBind", value);
    }

    /** The port that the relay listens on. */
    public void setRelayPort(String value) {
        attributes.put("relayPort", value);
    }

    /** The relay's members, separated by commas. */
    public void setRelayHosts(String value) {
        attributes.put("relayHosts", value);
    }

    /** A DNS name that resolves to the relay's members. */
    public void setRelayDns(String value) {
        attributes.put("relayDns", value);
    }

    /** The database in which the relay's members find each other. */
    public void setRelayJdbcUrl(String value) {
        attributes.put("relayJdbcUrl", value);
    }

    /** The user of that database. */
    public void setRelayJdbcUser(String value) {
        attributes.put("relayJdbcUser", value);
    }

    /** That user's password. */
    public void setRelayJdbcPassword(String value) {
        attributes.put("relayJdbcPassword", value);
    }

    /** Whether the relay's members find each other in the shop's own database. */
    public void setRelayJdbc(String value) {
        attributes.put("relayJdbc", value);
    }

    /** The address at which other members reach this one. */
    public void setRelayExternalAddress(String value) {
        attributes.put("relayExternalAddress", value);
    }

    Map<String, String> attributes() {
        return new HashMap<>(attributes);
    }
}
