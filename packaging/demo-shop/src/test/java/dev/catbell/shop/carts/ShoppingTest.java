package dev.catbell.shop.carts;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.catbell.shop.ShopTest;
import java.lang.management.ManagementFactory;
import java.net.http.HttpResponse;
import javax.management.JMException;
import javax.management.MBeanParameterInfo;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShoppingTest extends ShopTest {
    @Test
    void aNewCustomerFillsACartAndOrders() {
        assertThat(as("regular", "POST", "/users", "{'uid':'buyer','name':'Buyer','mail':'buyer@shop.example'}")
                        .statusCode())
                .isEqualTo(201);
        buyer("PATCH", "", "{'name':'Renamed'}");
        String address = buyer("POST", "/addresses", "{'line1':'1 Road','town':'Osaka','postalCode':'1'}")
                .path("id")
                .asText();
        assertThat(buyer("GET", "", "").path("name").asText()).isEqualTo("Renamed");
        assertThat(buyer("GET", "/addresses", "").findValuesAsText("town")).containsExactly("Osaka");
        buyer("DELETE", "/addresses/" + address, "");

        String code = buyer("POST", "/carts", "").path("code").asText();
        String entries = "/carts/" + code + "/entries";
        buyer("POST", entries, "{'productCode':'1008','quantity':1}");
        buyer("POST", entries, "{'productCode':'1010','quantity':1}");
        assertThat(buyer("POST", entries, "{'productCode':'1008','quantity':1}")
                        .path("quantity")
                        .asInt())
                .isEqualTo(2);
        buyer("PATCH", entries + "/0", "{'quantity':3}");
        buyer("DELETE", entries + "/1", "");
        assertThat(as("regular", "GET", "/users/current/carts/" + code, "").body())
                .contains("notFound");

        assertThat(buyer("POST", "/orders?cartId=" + code, "")
                        .at("/totalPrice/value")
                        .asDouble())
                .isEqualTo(267.0);
        assertThat(buyer("GET", "/carts", "").path("carts")).isEmpty();
        assertThat(buyer("GET", "/orders", "").at("/orders/0")).isEqualTo(buyer("GET", "/orders/" + code, ""));
        assertThat(json(SHOP.get("/products/1008/stock")).path("stockLevel").asInt())
                .isEqualTo(117);

        assertThat(as("buyer", "POST", "/products/1008/reviews", "{'headline':'Clear','rating':4}")
                        .statusCode())
                .isEqualTo(201);
        assertThat(SHOP.get("/products/1008/reviews").body()).contains("Clear");
        buyer("DELETE", "", "");
        assertThat(as("buyer", "GET", "/users/current", "").statusCode()).isEqualTo(401);
    }

    @Test
    void theCustomActionRestocksASoldOutProduct() throws JMException {
        String entries = "/users/current/carts/"
                + json(as("regular", "POST", "/users/current/carts", ""))
                        .path("code")
                        .asText() + "/entries";
        String entry = "{'productCode':'1006','quantity':1}";
        assertThat(as("regular", "POST", entries, entry).body()).contains("InsufficientStockError", "noStock");
        MBeanServer server = ManagementFactory.getPlatformMBeanServer();
        ObjectName action = new ObjectName("catbell.actions:name=Stock");

        Object answer = server.invoke(
                action, "restock", new Object[] {"1006", 5, false}, new String[] {"java.lang.String", "int", "boolean"
                });

        assertThat(answer).isEqualTo("Product 1006 has 5 in stock.");
        assertThat(as("regular", "POST", entries, entry).statusCode()).isEqualTo(200);
        assertThat(server.getMBeanInfo(action).getOperations()[0].getSignature())
                .extracting(MBeanParameterInfo::getName)
                .containsExactly("productCode", "quantity", "replace");
    }

    @ParameterizedTest
    @CsvSource({
        "/countries,Japan",
        "/cms/components/returns,30 days",
        "/promotions/quiet-week,audio",
        "/stores/store-0007,Mon-Sat",
        "/products/1005/references,1006",
        "/users/anonymous/carts/demo/entries/1,1011"
    })
    void theOperationsThatTheTrafficLeavesOutAnswer(String path, String content) {
        HttpResponse<String> reply = SHOP.get(path);

        assertThat(reply.statusCode()).isEqualTo(200);
        assertThat(reply.body()).contains(content);
    }

    private static JsonNode buyer(String method, String path, String body) {
        HttpResponse<String> reply = as("buyer", method, "/users/current" + path, body);
        assertThat(reply.statusCode()).as(reply.body()).isBetween(200, 201);
        return json(reply);
    }
}
