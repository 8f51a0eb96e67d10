package dev.catbell.common.threads;

import java.util.List;
import java.util.Optional;

/**
 * What libraries are doing on a stack that has no frame of the application, such as "rendering a template: Hibernate
 * loads lazily". It is built from the outermost frame inwards.
 *
 * @param task what a framework has set about; empty if that is not known
 * @param step what a library does for it; empty if that is not known
 */
public record LibraryWork(String task, String step) {

    /** Before any frame. */
    public static final LibraryWork UNKNOWN = new LibraryWork("", "");

    private static final List<Sign> TASKS = List.of(
            new Sign(
                    "rendering a template",
                    "org.thymeleaf.",
                    "freemarker.",
                    "org.apache.velocity.",
                    "com.samskivert.mustache.",
                    "io.pebbletemplates.",
                    "org.apache.jasper.runtime."),
            new Sign("compiling a JSP", "org.apache.jasper.compiler."),
            new Sign(
                    "writing JSON",
                    "com.fasterxml.jackson.databind.ser.",
                    "tools.jackson.databind.ser.",
                    "com.google.gson.Gson.toJson"),
            new Sign(
                    "reading JSON",
                    "com.fasterxml.jackson.databind.deser.",
                    "tools.jackson.databind.deser.",
                    "com.google.gson.Gson.fromJson"),
            new Sign("reading an upload", "org.apache.tomcat.util.http.fileupload."),
            new Sign("binding a request's values", "org.springframework.validation.DataBinder."),
            new Sign("validating", "org.hibernate.validator."),
            new Sign("checking a login", "org.springframework.security.authentication.ProviderManager."),
            new Sign("loading or saving a session", "org.springframework.session.web.http.SessionRepositoryFilter$"),
            new Sign(
                    "serving a static file",
                    "org.apache.catalina.servlets.DefaultServlet.",
                    "org.springframework.web.servlet.resource.ResourceHttpRequestHandler."),
            new Sign(
                    "beginning a transaction",
                    "org.springframework.transaction.support.AbstractPlatformTransactionManager.getTransaction"),
            new Sign(
                    "committing a transaction",
                    "org.springframework.transaction.support.AbstractPlatformTransactionManager.commit"),
            new Sign("migrating the database", "liquibase.", "org.flywaydb."));

    private static final List<Sign> STEPS = List.of(
            new Sign(
                    "Hibernate loads lazily",
                    "org.hibernate.collection.spi.AbstractPersistentCollection.",
                    "org.hibernate.collection.internal.AbstractPersistentCollection.",
                    "org.hibernate.proxy.AbstractLazyInitializer.initialize"),
            new Sign(
                    "Hibernate flushes",
                    "org.hibernate.event.internal.DefaultFlushEventListener.",
                    "org.hibernate.event.internal.DefaultAutoFlushEventListener."),
            new Sign("Hibernate runs a query", "org.hibernate.query.", "org.hibernate.loader."),
            new Sign("MyBatis loads lazily", "org.apache.ibatis.executor.loader.ResultLoader"),
            new Sign("MyBatis runs a statement", "org.apache.ibatis.session.defaults.DefaultSqlSession."),
            new Sign("a password is hashed", "org.springframework.security.crypto."),
            new Sign(
                    "a line is logged",
                    "ch.qos.logback.core.spi.AppenderAttachableImpl.",
                    "org.apache.logging.log4j.core.appender."));

    /** Frames that begin in one of these ways stand for some work. */
    private record Sign(String work, List<String> beginnings) {
        Sign(String work, String... beginnings) {
            this(work, List.of(beginnings));
        }
    }

    /** Whether a frame, as {@code class.method}, hands a request to the next filter. Its callers do not cause what follows. */
    public static boolean passesRequestOn(String frame) {
        return frame.endsWith("FilterChain.doFilter");
    }

    /** The work once this frame, as {@code class.method}, has been called. */
    public LibraryWork enter(String frame) {
        if (passesRequestOn(frame)) {
            return UNKNOWN;
        }
        if (!step.isEmpty()) {
            return this;
        }
        return new LibraryWork(task.isEmpty() ? find(TASKS, frame) : task, find(STEPS, frame));
    }

    /** Words that can follow "while"; empty where no frame has told. */
    public Optional<String> words() {
        String words = task.isEmpty() || step.isEmpty() ? task + step : task + ": " + step;
        return words.isEmpty() ? Optional.empty() : Optional.of(words);
    }

    private static String find(List<Sign> signs, String frame) {
        for (Sign sign : signs) {
            for (String beginning : sign.beginnings()) {
                if (frame.startsWith(beginning)) {
                    return sign.work();
                }
            }
        }
        return "";
    }
}
