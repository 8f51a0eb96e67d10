package dev.catbell.shop.data;

import javax.sql.DataSource;
import org.h2.jdbcx.JdbcConnectionPool;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.transaction.support.TransactionTemplate;

/** Each node has a database of its own, in memory, filled with the same data at every start. */
@Configuration(proxyBeanMethods = false)
class DataConfiguration {
    @Bean(destroyMethod = "dispose")
    JdbcConnectionPool dataSource(Environment environment) {
        JdbcConnectionPool pool = JdbcConnectionPool.create(
                environment.getRequiredProperty("db.url"),
                environment.getRequiredProperty("db.username"),
                environment.getRequiredProperty("db.password"));
        pool.setMaxConnections(environment.getRequiredProperty("db.pool.maxActive", Integer.class));
        ResourceDatabasePopulator scripts =
                new ResourceDatabasePopulator(new ClassPathResource("schema.sql"), new ClassPathResource("data.sql"));
        scripts.setSqlScriptEncoding("UTF-8");
        scripts.execute(pool);
        return pool;
    }

    @Bean
    JdbcClient sql(DataSource dataSource) {
        return JdbcClient.create(dataSource);
    }

    @Bean
    TransactionTemplate transactions(DataSource dataSource) {
        return new TransactionTemplate(new DataSourceTransactionManager(dataSource));
    }
}
