package dev.catbell.shop.carts;

import java.math.BigDecimal;
import java.util.List;
import java.util.UUID;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.stereotype.Component;

/** The cart tables. An order is a cart that is marked as placed. */
@Component
class Carts {
    private static final int MAX_CARTS_PER_OWNER = 200;

    record EntryRow(int entryNumber, String product, int quantity, BigDecimal unitPrice) {}

    private final JdbcClient sql;

    Carts(JdbcClient sql) {
        this.sql = sql;
    }

    /** The oldest carts go, apart from the demo's own, so that the demo can run for days. */
    String create(String owner) {
        String code = UUID.randomUUID().toString();
        sql.sql("insert into cart (code, owner) values (?, ?)")
                .params(code, owner)
                .update();
        sql.sql("""
                        delete from cart where code in (
                          select code from cart where owner = ? and not placed and code <> 'demo' order by id desc offset ? rows)""").params(owner, MAX_CARTS_PER_OWNER).update();
        return code;
    }

    List<String> codes(String owner, boolean placed) {
        return sql.sql("select code from cart where owner = ? and placed = ? order by id")
                .params(owner, placed)
                .query(String.class)
                .list();
    }

    /** Gives the code back if it is that of an open cart of this owner. */
    String open(String owner, String code) {
        if (!codes(owner, false).contains(code)) {
            throw new CartException(code, "notFound", "There is no such cart.");
        }
        return code;
    }

    void remove(String code) {
        sql.sql("delete from cart where code = ?").param(code).update();
    }

    /** Returns false if another request placed it first. */
    boolean markPlaced(String code) {
        return sql.sql("update cart set placed = true where code = ? and not placed")
                        .param(code)
                        .update()
                > 0;
    }

    List<EntryRow> entries(String code) {
        return sql.sql("select * from cart_entry where cart = ? order by entry_number")
                .param(code)
                .query(EntryRow.class)
                .list();
    }

    EntryRow entry(String code, int entryNumber) {
        return entries(code).stream()
                .filter(entry -> entry.entryNumber() == entryNumber)
                .findFirst()
                .orElseThrow(() -> new CartException(code, "notFound", "The cart has no entry " + entryNumber + "."));
    }

    void save(String code, EntryRow entry) {
        sql.sql("merge into cart_entry values (?, ?, ?, ?, ?)")
                .params(code, entry.entryNumber(), entry.product(), entry.quantity(), entry.unitPrice())
                .update();
    }

    void removeEntry(String code, int entryNumber) {
        sql.sql("delete from cart_entry where cart = ? and entry_number = ?")
                .params(code, entryNumber)
                .update();
    }

    /** Makes other writers to this cart wait until the transaction ends. */
    void lock(String code) {
        sql.sql("select id from cart where code = ? for update")
                .param(code)
                .query(Long.class)
                .list();
    }
}
