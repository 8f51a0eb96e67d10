package shop;

import org.springframework.context.annotation.*;
import org.springframework.web.servlet.support.AbstractAnnotationConfigDispatcherServletInitializer;

public class Start extends AbstractAnnotationConfigDispatcherServletInitializer {
    @Configuration
    public static class Beans {
        @Bean Object prices() { throw new IllegalStateException("no such table in jdbc:h2:shop;password=MARK"); }
    }

    @Override protected Class<?>[] getRootConfigClasses() { return null; }
    @Override protected Class<?>[] getServletConfigClasses() { return new Class<?>[] {Beans.class}; }
    @Override protected String[] getServletMappings() { return new String[] {"/"}; }
}
