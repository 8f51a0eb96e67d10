package dev.catbell.shop;

import static dev.catbell.shop.RunningShop.SITE;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;

/** The base of the tests that call the shop over HTTP. They share one shop, which ends with the JVM. */
@Tag("end-to-end")
public abstract class ShopTest {
    protected static final RunningShop SHOP = start();

    @AfterEach
    protected void undoChanges() {
        SHOP.overrides().clear();
    }

    /** Calls a path under the base site with a customer's token. The JSON may have single quotes. */
    protected static HttpResponse<String> as(String customer, String method, String path, String json) {
        return SHOP.http()
                .send(method, SITE + path, json.replace('\'', '"'), "Authorization", "Bearer demo-" + customer)
                .join();
    }

    protected static JsonNode json(HttpResponse<String> reply) {
        try {
            return new ObjectMapper().readTree(reply.body());
        } catch (JsonProcessingException e) {
            throw new AssertionError("Not JSON: " + reply.body(), e);
        }
    }

    protected static String header(HttpResponse<String> reply, String name) {
        return String.join(", ", reply.headers().allValues(name));
    }

    private static RunningShop start() {
        try {
            return new RunningShop();
        } catch (Exception e) {
            throw new IllegalStateException("The shop did not start. See target/test-tomcat/logs/shop.log.", e);
        }
    }
}
