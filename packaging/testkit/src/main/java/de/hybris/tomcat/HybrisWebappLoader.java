package de.hybris.tomcat;

import de.hybris.bootstrap.loader.PlatformInPlaceClassLoader;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.loader.ParallelWebappClassLoader;
import org.apache.catalina.loader.WebappLoader;

/** Stand-in: puts one shared platform loader between Tomcat and every webapp. The first webapp creates it. */
public class HybrisWebappLoader extends WebappLoader {
    private static final Map<String, ClassLoader> PLATFORMS = new ConcurrentHashMap<>();

    private String platformHome = "";
    private String deployName = "";

    public void setPlatformHome(String platformHome) {
        this.platformHome = platformHome;
    }

    public void setDeployName(String deployName) {
        this.deployName = deployName;
    }

    @Override
    protected void startInternal() throws LifecycleException {
        ClassLoader tomcat = HybrisWebappLoader.class.getClassLoader();
        getContext()
                .setParentClassLoader(PLATFORMS.computeIfAbsent(
                        deployName, first -> new PlatformInPlaceClassLoader(Path.of(platformHome), tomcat) {}));
        setLoaderClass(HybrisWebappClassLoader.class.getName());
        super.startInternal();
    }

    /** A webapp's own loader. */
    public static class HybrisWebappClassLoader extends ParallelWebappClassLoader {
        public HybrisWebappClassLoader(ClassLoader parent) {
            super(parent);
        }
    }
}
