package dev.catbell.shop.data;

import com.zaxxer.hikari.HikariDataSource;
import javax.sql.DataSource;
import org.h2.jdbcx.JdbcDataSource;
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
    @Bean
    HikariDataSource dataSource(Environment environment) {
        JdbcDataSource database = new JdbcDataSource();
        database.setURL(environment.getRequiredProperty("db.url"));
        database.setUser(environment.getRequiredProperty("db.username"));
        database.setPassword(environment.getRequiredProperty("db.password"));
        HikariDataSource pool = new HikariDataSource();
        pool.setPoolName("shop");
        pool.setDataSource(database);
        pool.setMinimumIdle(1);
        // The data lives only while a connection is open, so the last one must never be retired.
        pool.setMaxLifetime(0);
        pool.setMaximumPoolSize(environment.getRequiredProperty("db.pool.maxActive", Integer.class));
        pool.setConnectionTimeout(environment.getProperty("db.pool.maxWait", Long.class, pool.getConnectionTimeout()));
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
