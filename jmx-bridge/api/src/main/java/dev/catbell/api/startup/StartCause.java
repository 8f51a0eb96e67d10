package dev.catbell.api.startup;

/**
 * A method to which time is attributed: the innermost one of the application's own on each sampled stack.
 *
 * @param webapp a context path, {@code Tomcat}, or {@code application} for Spring Boot
 * @param method the class with its package, a dot, and the method; or only a framework's name; or {@code Bean} and a bean's name
 * @param own false where no code of the application was on the stack, and this names the library that was
 * @param waitedMillis the part of {@code millis} in which the thread did not compute
 * @param mostly the kind of work that took most of its time
 */
public record StartCause(String webapp, String method, boolean own, long millis, long waitedMillis, WorkKind mostly) {
    /** The method without its package, such as {@code PriceImport.init}. */
    public String shortMethod() {
        return withoutPackage(method);
    }

    /** Whether it waited for longer than it computed. */
    public boolean mostlyWaited() {
        return waitedMillis > millis / 2;
    }

    static String withoutPackage(String method) {
        return method.substring(method.lastIndexOf('.', method.lastIndexOf('.') - 1) + 1);
    }
}
