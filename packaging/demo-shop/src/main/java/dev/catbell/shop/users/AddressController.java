package dev.catbell.shop.users;

import dev.catbell.common.fields.FieldSet;
import dev.catbell.shop.api.Checks;
import dev.catbell.shop.api.Fields;
import dev.catbell.shop.api.UnknownIdentifierException;
import io.swagger.v3.oas.annotations.Operation;
import io.swagger.v3.oas.annotations.tags.Tag;
import java.util.List;
import java.util.UUID;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/{baseSiteId}/users/{userId}/addresses")
@Tag(name = "Address")
class AddressController {
    record Address(String id, String line1, String town, String postalCode) {}

    record AddressList(List<Address> addresses) {}

    private final JdbcClient sql;
    private final Visitor visitor;

    AddressController(JdbcClient sql, Visitor visitor) {
        this.sql = sql;
        this.visitor = visitor;
    }

    @GetMapping
    @Operation(operationId = "getAddresses", summary = "Lists a customer's addresses")
    AddressList getAddresses(@PathVariable String userId, @Fields FieldSet fields) {
        return new AddressList(sql.sql("select * from address where customer = ? order by id")
                .param(visitor.signedInAs(userId).uid())
                .query(Address.class)
                .list());
    }

    @PostMapping
    @ResponseStatus(HttpStatus.CREATED)
    @Operation(operationId = "createAddress", summary = "Adds an address")
    Address createAddress(@PathVariable String userId, @RequestBody Address form, @Fields FieldSet fields) {
        String customer = visitor.signedInAs(userId).uid();
        new Checks(form).text("line1", "town", "postalCode").orThrow();
        Address address = new Address(UUID.randomUUID().toString(), form.line1(), form.town(), form.postalCode());
        sql.sql("insert into address values (?, ?, ?, ?, ?)")
                .params(address.id(), customer, address.line1(), address.town(), address.postalCode())
                .update();
        return address;
    }

    @DeleteMapping("/{addressId}")
    @Operation(operationId = "removeAddress", summary = "Removes an address")
    void removeAddress(@PathVariable String userId, @PathVariable String addressId) {
        int removed = sql.sql("delete from address where id = ? and customer = ?")
                .params(addressId, visitor.signedInAs(userId).uid())
                .update();
        if (removed == 0) {
            throw new UnknownIdentifierException("address", addressId);
        }
    }
}
