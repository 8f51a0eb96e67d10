package dev.catbell.shop.stock;

import java.lang.management.ManagementFactory;
import java.util.List;
import javax.management.JMException;
import javax.management.MBeanInfo;
import javax.management.MBeanOperationInfo;
import javax.management.MBeanParameterInfo;
import javax.management.ObjectName;
import javax.management.StandardMBean;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.Logger;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.InitializingBean;
import org.springframework.stereotype.Component;

/** Needs nothing of Catbell. It extends StandardMBean only to name its parameters, which JMX would call p0 to p2. */
@Component
class StockAction extends StandardMBean implements StockMXBean, InitializingBean, DisposableBean {
    private static final Logger LOG = LogManager.getLogger(StockAction.class);
    private static final String NAME = "catbell.actions:name=Stock";
    private static final int MAX_QUANTITY = 100_000;
    private static final List<String> PARAMETERS = List.of("productCode", "quantity", "replace");
    private static final List<String> DESCRIPTIONS =
            List.of("The product, such as 1001", "How many pieces", "Whether to set the level, and not add to it");

    private final Warehouse warehouse;

    StockAction(Warehouse warehouse) {
        super(StockMXBean.class, true);
        this.warehouse = warehouse;
    }

    @Override
    public String restock(String productCode, int quantity, boolean replace) {
        if (quantity < 0 || quantity > MAX_QUANTITY) {
            throw new IllegalArgumentException("The quantity must be from 0 to " + MAX_QUANTITY + ".");
        }
        if (!warehouse.restock(productCode, quantity, replace)) {
            throw new IllegalArgumentException("There is no product " + productCode + ". Try 1001.");
        }
        String answer = "Product " + productCode + " has "
                + warehouse.stockOf(productCode).stockLevel() + " in stock.";
        LOG.info(answer);
        return answer;
    }

    @Override
    public void afterPropertiesSet() throws JMException {
        ManagementFactory.getPlatformMBeanServer().registerMBean(this, new ObjectName(NAME));
    }

    @Override
    public void destroy() throws JMException {
        ManagementFactory.getPlatformMBeanServer().unregisterMBean(new ObjectName(NAME));
    }

    @Override
    protected String getDescription(MBeanInfo info) {
        return "The demo shop's warehouse";
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation) {
        return "Adds to a product's stock, or sets it";
    }

    @Override
    protected String getDescription(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return DESCRIPTIONS.get(index);
    }

    @Override
    protected String getParameterName(MBeanOperationInfo operation, MBeanParameterInfo parameter, int index) {
        return PARAMETERS.get(index);
    }
}
