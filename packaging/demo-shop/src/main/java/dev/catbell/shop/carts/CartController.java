package dev.catbell.shop.carts;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.users.Visitor;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.Optional;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/users/{userId}/carts")
@Tag(name = "Carts")
class CartController {
    record CartList(List<Cart> carts) {}

    private final Carts carts;
    private final CartFacade facade;
    private final Visitor visitor;

    CartController(Carts carts, CartFacade facade, Visitor visitor) {
        this.carts = carts;
        this.facade = facade;
        this.visitor = visitor;
    }

    @GetMapping
    @Operation(operationId = "getCarts", summary = "Lists a customer's carts")
    CartList getCarts(@PathVariable String userId, @Fields FieldSet fields) {
        return new CartList(carts.codes(visitor.signedInAs(userId).uid(), false).stream()
                .map(code -> facade.build(code, fields.at("carts.entries.product")))
                .toList());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(operationId = "createCart", summary = "Creates a cart")
    Cart createCart(@PathVariable String userId, @Fields FieldSet fields) {
        return facade.build(carts.create(visitor.cartOwner(userId)), Optional.empty());
    }

    @GetMapping("/{cartId}")
    @Operation(operationId = "getCart", summary = "Gets a cart")
    Cart getCart(@PathVariable String userId, @PathVariable String cartId, @Fields FieldSet fields) {
        return facade.build(carts.open(visitor.cartOwner(userId), cartId), fields.at("entries.product"));
    }

    @DeleteMapping("/{cartId}")
    @Operation(operationId = "removeCart", summary = "Deletes a cart")
    void removeCart(@PathVariable String userId, @PathVariable String cartId) {
        carts.remove(carts.open(visitor.cartOwner(userId), cartId));
    }
}
