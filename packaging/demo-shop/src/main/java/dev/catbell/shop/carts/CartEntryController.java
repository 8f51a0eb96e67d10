package dev.catbell.shop.carts;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Checks;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.users.Visitor;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/users/{userId}/carts/{cartId}/entries")
@Tag(name = "Cart Entries")
class CartEntryController {
    private static final String AT_LEAST_ONE = "Give a quantity of 1 or more.";

    record OrderEntryList(List<Cart.OrderEntry> orderEntries) {}

    record NewEntry(String productCode, int quantity) {}

    record EntryUpdate(int quantity) {}

    private final Carts carts;
    private final CartFacade facade;
    private final Visitor visitor;

    CartEntryController(Carts carts, CartFacade facade, Visitor visitor) {
        this.carts = carts;
        this.facade = facade;
        this.visitor = visitor;
    }

    @GetMapping
    @Operation(operationId = "getCartEntries", summary = "Lists a cart's entries")
    OrderEntryList getCartEntries(@PathVariable String userId, @PathVariable String cartId, @Fields FieldSet fields) {
        return new OrderEntryList(facade.build(open(userId, cartId), fields.at("orderEntries.product"))
                .entries());
    }

    @PostMapping
    @Operation(operationId = "createCartEntry", summary = "Adds a product to a cart")
    Cart.OrderEntry createCartEntry(
            @PathVariable String userId,
            @PathVariable String cartId,
            @RequestBody NewEntry form,
            @Fields FieldSet fields) {
        new Checks(form)
                .text("productCode")
                .that("quantity", form.quantity() > 0, AT_LEAST_ONE)
                .orThrow();
        return facade.build(
                facade.add(open(userId, cartId), form.productCode(), form.quantity()), fields.at("product"));
    }

    @GetMapping("/{entryNumber}")
    @Operation(operationId = "getCartEntry", summary = "Gets a cart entry")
    Cart.OrderEntry getCartEntry(
            @PathVariable String userId,
            @PathVariable String cartId,
            @PathVariable int entryNumber,
            @Fields FieldSet fields) {
        return facade.build(carts.entry(open(userId, cartId), entryNumber), fields.at("product"));
    }

    @PatchMapping("/{entryNumber}")
    @Operation(operationId = "updateCartEntry", summary = "Changes the quantity of a cart entry")
    Cart.OrderEntry updateCartEntry(
            @PathVariable String userId,
            @PathVariable String cartId,
            @PathVariable int entryNumber,
            @RequestBody EntryUpdate form,
            @Fields FieldSet fields) {
        new Checks(form).that("quantity", form.quantity() > 0, AT_LEAST_ONE).orThrow();
        String product = carts.entry(open(userId, cartId), entryNumber).product();
        return facade.build(facade.put(cartId, entryNumber, product, form.quantity()), fields.at("product"));
    }

    @DeleteMapping("/{entryNumber}")
    @Operation(operationId = "removeCartEntry", summary = "Removes a cart entry")
    void removeCartEntry(@PathVariable String userId, @PathVariable String cartId, @PathVariable int entryNumber) {
        carts.removeEntry(cartId, carts.entry(open(userId, cartId), entryNumber).entryNumber());
    }

    private String open(String userId, String cartId) {
        return carts.open(visitor.cartOwner(userId), cartId);
    }
}
