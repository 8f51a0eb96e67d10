package dev.catbell.shop.reviews;

import java.util.List;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

@Component
public class Reviews {
    private static final String SELECT =
            "select name as alias, headline, rating from review join customer on uid = customer";

    private final JdbcClient sql;

    Reviews(JdbcClient sql) {
        this.sql = sql;
    }

    public List<Review> ofProduct(String code) {
        return sql.sql(SELECT + " where product = ? order by id")
                .param(code)
                .query(Review.class)
                .list();
    }

    List<Review> byCustomer(String uid) {
        return sql.sql(SELECT + " where customer = ? order by id")
                .param(uid)
                .query(Review.class)
                .list();
    }

    void add(String product, String customer, Review review) {
        sql.sql("insert into review (product, customer, headline, rating) values (?, ?, ?, ?)")
                .params(product, customer, review.headline(), review.rating())
                .update();
    }
}
