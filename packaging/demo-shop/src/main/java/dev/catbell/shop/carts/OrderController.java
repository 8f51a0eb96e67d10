package dev.catbell.shop.carts;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.UnknownIdentifierException;
import dev.catbell.shop.prices.Price;
import dev.catbell.shop.users.Visitor;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/users/{userId}/orders")
@Tag(name = "Orders")
class OrderController {
    record OrderHistoryList(List<Cart> orders) {}

    record Invoice(String invoiceId, Price totalAmount) {}

    record InvoiceList(List<Invoice> invoices) {}

    private final Carts carts;
    private final CartFacade facade;
    private final Visitor visitor;

    OrderController(Carts carts, CartFacade facade, Visitor visitor) {
        this.carts = carts;
        this.facade = facade;
        this.visitor = visitor;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(operationId = "placeOrder", summary = "Turns a cart into an order")
    Cart placeOrder(@PathVariable String userId, @RequestParam String cartId, @Fields FieldSet fields) {
        facade.placeOrder(carts.open(visitor.signedInAs(userId).uid(), cartId));
        return facade.build(cartId, fields.at("entries.product"));
    }

    @GetMapping
    @Operation(operationId = "getUserOrderHistory", summary = "Lists a customer's orders")
    OrderHistoryList getUserOrderHistory(@PathVariable String userId, @Fields FieldSet fields) {
        return new OrderHistoryList(ordersOf(userId).stream()
                .map(code -> facade.build(code, fields.at("orders.entries.product")))
                .toList());
    }

    @GetMapping("/{code}")
    @Operation(operationId = "getUserOrders", summary = "Gets an order")
    Cart getUserOrders(@PathVariable String userId, @PathVariable String code, @Fields FieldSet fields) {
        return order(userId, code, fields.at("entries.product"));
    }

    @GetMapping("/{code}/invoices")
    @Operation(operationId = "getUserOrderInvoices", summary = "Lists an order's invoices")
    InvoiceList getUserOrderInvoices(@PathVariable String userId, @PathVariable String code, @Fields FieldSet fields) {
        return new InvoiceList(List.of(
                new Invoice("INV-" + code, order(userId, code, Optional.empty()).totalPrice())));
    }

    private Cart order(String userId, String code, Optional<FieldSet> productFields) {
        if (!ordersOf(userId).contains(code)) {
            throw new UnknownIdentifierException("order", code);
        }
        return facade.build(code, productFields);
    }

    private List<String> ordersOf(String userId) {
        return carts.codes(visitor.signedInAs(userId).uid(), true);
    }
}
