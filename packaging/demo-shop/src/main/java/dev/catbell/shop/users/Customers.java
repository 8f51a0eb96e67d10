package dev.catbell.shop.users;

import java.util.Optional;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class Customers {
    static final String RETAIL = "retail";

    private final JdbcClient sql;

    Customers(JdbcClient sql) {
        this.sql = sql;
    }

    public Optional<Customer> find(String uid) {
        return sql.sql("select * from customer where uid = ?")
                .param(uid)
                .query(Customer.class)
                .optional();
    }

    void add(Customer customer) {
        sql.sql("insert into customer values (:uid, :name, :mail, :priceGroup)")
                .paramSource(customer)
                .update();
    }

    void rename(String uid, String name) {
        sql.sql("update customer set name = ? where uid = ?").params(name, uid).update();
    }

    void remove(String uid) {
        sql.sql("delete from customer where uid = ?").param(uid).update();
    }
}
