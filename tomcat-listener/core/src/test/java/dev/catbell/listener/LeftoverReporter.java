package dev.catbell.listener;

import java.lang.management.ManagementFactory;
import java.util.stream.Stream;
import javax.management.ObjectName;
import org.apache.catalina.Lifecycle;
import org.apache.catalina.LifecycleEvent;
import org.apache.catalina.LifecycleListener;

/** Runs inside a test's Tomcat, and prints what is left of the listener once the server has stopped. */
public final class LeftoverReporter implements LifecycleListener {
    @Override
    public void lifecycleEvent(LifecycleEvent event) {
        if (event.getType().equals(Lifecycle.AFTER_STOP_EVENT)) {
            Stream<String> threads = Thread.getAllStackTraces().keySet().stream()
                    .map(Thread::getName)
                    .filter(name -> (name.startsWith("catbell-") && !name.startsWith("catbell-exit"))
                            || name.startsWith("AWT")
                            || name.equals("RMI Reaper"));
            Stream<String> mbeans = ManagementFactory.getPlatformMBeanServer().queryNames(null, null).stream()
                    .map(ObjectName::toString)
                    .filter(name -> name.startsWith("catbell") || name.startsWith("jolokia"));
            System.out.println("Left behind: " + Stream.concat(threads, mbeans).toList());
        }
    }
}
