package dev.catbell.shop.users;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Checks;
import dev.catbell.shop.api.Fields;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/users")
@Tag(name = "Users")
class UserController {
    record UserSignUp(String uid, String name, String mail) {}

    record UserUpdate(String name) {}

    private final Customers customers;
    private final Visitor visitor;

    UserController(Customers customers, Visitor visitor) {
        this.customers = customers;
        this.visitor = visitor;
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(operationId = "createUser", summary = "Registers a customer")
    Customer createUser(@RequestBody UserSignUp form, @Fields FieldSet fields) {
        new Checks(form)
                .text("uid", "name", "mail")
                .that("uid", !"anonymous".equals(form.uid()) && !"current".equals(form.uid()), "This id is reserved.")
                .orThrow();
        Customer customer = new Customer(form.uid(), form.name(), form.mail(), Customers.RETAIL);
        customers.add(customer);
        return customer;
    }

    @GetMapping("/{userId}")
    @Operation(operationId = "getUser", summary = "Gets a customer's profile")
    Customer getUser(@PathVariable String userId, @Fields FieldSet fields) {
        return visitor.signedInAs(userId);
    }

    @PatchMapping("/{userId}")
    @Operation(operationId = "updateUser", summary = "Changes a customer's name")
    void updateUser(@PathVariable String userId, @RequestBody UserUpdate form) {
        String uid = visitor.signedInAs(userId).uid();
        new Checks(form).text("name").orThrow();
        customers.rename(uid, form.name());
    }

    @DeleteMapping("/{userId}")
    @Operation(operationId = "removeUser", summary = "Closes a customer's account")
    void removeUser(@PathVariable String userId) {
        customers.remove(visitor.signedInAs(userId).uid());
    }
}
