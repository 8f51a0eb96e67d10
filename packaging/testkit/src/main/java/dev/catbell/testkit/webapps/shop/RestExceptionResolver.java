package dev.catbell.testkit.webapps.shop;

/** Has the name and the property by which the listener knows an exception resolver. */
class RestExceptionResolver {
    public String getExtensionName() {
        return "shopwebservices";
    }
}
